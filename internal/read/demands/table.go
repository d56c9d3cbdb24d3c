// Package demands streams a table with a column for each object and a row for each scenario.
package demands

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/sheet"
)

const inField = "demands"

// Scenario is one row. Err is set if it cannot be read.
type Scenario struct {
	Line   int
	Name   string
	Demand []api.Number
	Err    error
}

// Table reads scenarios one at a time.
type Table struct {
	// Notes says what had to be assumed about the columns.
	Notes []string

	rows    *sheet.Reader
	objects []string
	columns []int // by position: an object, or label or unused
	header  sheet.Row
	pending []Scenario
	first   sheet.Row
	numbers numbers
}

const (
	label  = -1
	unused = -2
)

// Open reads up to the first scenario. decimal is '.' or ',' to settle the decimal mark, or 0.
func Open(source io.Reader, objects []string, decimal byte) (*Table, error) {
	t := &Table{rows: sheet.NewReader(inField, &bounded{source: source}), objects: objects}
	t.numbers = numbers{mark: decimal, stated: decimal != 0, delimiter: t.rows.Delimiter}
	const mostTitles = 50
	var above sheet.Row
	for range mostTitles {
		row, err := t.rows.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if matched, err := t.takeHeader(row); matched || err != nil {
			return t, err
		}
		if t.isScenario(row) {
			return t, t.takeInOrder(above, row)
		}
		// A row that is partly numbers is a broken scenario, and must not vanish as a title.
		if 2*count(row, looksNumeric) > len(row) || len(row) == len(objects) && (looksNumeric(row[0]) || sheet.IsError(row[0].Text)) {
			t.pending = append(t.pending, Scenario{Line: row[0].Line, Err: t.wrongLength(row, len(objects))})
		}
		above = row
	}
	return nil, fault.Invalid(inField, "found no header with the names of the objects (%s), and no row of %d numbers", examples(objects), len(objects))
}

func examples(names []string) string {
	if len(names) > 6 {
		return strings.Join(names[:6], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}

func count(row sheet.Row, test func(sheet.Cell) bool) (n int) {
	for _, c := range row {
		if test(c) {
			n++
		}
	}
	return n
}

func looksNumeric(c sheet.Cell) bool {
	return strings.ContainsAny(c.Text, "0123456789") && strings.Trim(c.Text, "0123456789.,/eE+-−' \u00a0\u202f") == "" && c.Text[0]|0x20 != 'e'
}

func failAt(c sheet.Cell, format string, args ...any) error {
	return fault.Invalid(inField, format, args...).At(c.Line, c.Column)
}

func (t *Table) wrongLength(row sheet.Row, want int) error {
	return failAt(row[0], "this row should have %d cells, each object's with a number such as 2, 0.25 or 3/2", want)
}

// Next returns the next scenario, or io.EOF.
func (t *Table) Next() (Scenario, error) {
	if len(t.pending) > 0 {
		broken := t.pending[0]
		t.pending = t.pending[1:]
		return broken, nil
	}
	for row := t.first; ; row = nil {
		if t.first = nil; row == nil {
			var err error
			row, err = t.rows.Next()
			if broken, ok := errors.AsType[*fault.Error](err); ok && broken.Code == fault.InvalidInput {
				return Scenario{Line: broken.Line, Err: broken}, nil
			} else if err != nil {
				return Scenario{}, err
			}
		}
		repeatsHeader := slices.EqualFunc(row, t.header, func(a, b sheet.Cell) bool { return a.Text == b.Text })
		if !repeatsHeader && !isRemark(row) {
			return t.scenario(row), nil
		}
	}
}

// isRemark knows comments, and the fence around a table copied from Markdown.
func isRemark(row sheet.Row) bool {
	text := row[0].Text
	return len(row) == 1 && (strings.HasPrefix(text, "#") && !sheet.IsError(text) || strings.HasPrefix(text, "```"))
}

func (t *Table) scenario(row sheet.Row) Scenario {
	s := Scenario{Line: row[0].Line, Demand: slices.Repeat([]api.Number{"0"}, len(t.objects))}
	if at := slices.Index(t.columns, label); at >= 0 && at < len(row) {
		s.Name = row[at].Text
	}
	if len(row) > len(t.columns) || slices.ContainsFunc(t.columns[len(row):], func(object int) bool { return object >= 0 }) {
		s.Err = t.wrongLength(row, len(t.columns))
		return s
	}
	for at, c := range row {
		if object := t.columns[at]; object >= 0 {
			number, err := t.numbers.read(c.Text)
			if err != nil {
				named := *fault.From(err)
				named.Message = t.objects[object] + ": " + named.Message
				s.Err = named.At(c.Line, c.Column)
				break
			}
			s.Demand[object] = number
		}
	}
	return s
}

// bounded refuses an overlong row before it is held in memory.
type bounded struct {
	source io.Reader
	length int
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.source.Read(p)
	for _, c := range p[:n] {
		if b.length++; c == '\n' || c == '\r' {
			b.length = 0
		}
	}
	if refusal := limit.RowBytes.Check(inField, b.length); refusal != nil {
		return 0, refusal
	}
	return n, err
}
