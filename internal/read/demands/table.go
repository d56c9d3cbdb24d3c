// Package demands reads a table of scenarios. A wide one has a column for each object and a row for
// each scenario, and is streamed. A long one has a column that names the object, and is gathered first.
package demands

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/sheet"
)

// Scenario is one demand. Err is set if it cannot be read.
type Scenario struct {
	Line   int
	Name   string
	Demand []api.Number
	Err    error
}

// Table reads scenarios one at a time.
type Table struct {
	// Notes says what was assumed or skipped. It may grow as the table is read.
	Notes []string

	field   string
	rows    *sheet.Reader
	ahead   []line
	objects objects
	numbers numbers
	columns []int // by position: an object, or label or unused
	header  sheet.Row
	// pending comes before the rows that are still to be read.
	pending []func() Scenario
	titles  []sheet.Row
}

const (
	label  = -1
	unused = -2
)

// line is a row, or why there is none.
type line struct {
	sheet.Row
	err error
}

// Open reads up to the first scenario. decimal is "point" or "comma" to settle the decimal mark.
// field names the input in errors.
func Open(field string, source io.Reader, names []string, decimal string) (*Table, error) {
	t := &Table{field: field, rows: sheet.NewReader(field, &bounded{field: field, source: source}), objects: newObjects(names)}
	mark := map[string]byte{"point": '.', "comma": ','}[decimal]
	t.numbers = numbers{mark: mark, stated: mark != 0, delimiter: t.rows.Delimiter}
	const mostTitles = 50
	for range mostTitles {
		first := t.look(0)
		if errors.Is(first.err, io.EOF) {
			break
		}
		if first.err != nil {
			return nil, first.err
		}
		for _, form := range []func(sheet.Row) (bool, error){t.takeNamed, t.takeLong, t.takeDecorated, t.takeNumbered, t.takeInOrder} {
			if taken, err := form(first.Row); taken || err != nil {
				t.noteTitles()
				return t, err
			}
		}
		// A row that is partly numbers is a broken scenario, and must not vanish as a title.
		if row := t.take().Row; 2*count(row, isRate) > len(row) || len(row) == len(names) && (isRate(row[0]) || sheet.IsError(row[0].Text)) {
			t.pending = append(t.pending, func() Scenario { return Scenario{Line: row[0].Line, Err: t.wrongLength(row, len(names))} })
		} else {
			t.titles = append(t.titles, row)
		}
	}
	return nil, fault.Invalid(field, "found no header with the names of the objects (%s), and no row of %d numbers", examples(names), len(names))
}

// look returns a row that has not been taken yet, leaving out comments and the lines that Markdown draws.
func (t *Table) look(i int) line {
	for len(t.ahead) <= i {
		row, err := t.rows.Next()
		if err != nil || !isRemark(row) {
			t.ahead = append(t.ahead, line{row, err})
		}
	}
	return t.ahead[i]
}

func (t *Table) take() line {
	first := t.look(0)
	t.ahead = slices.Delete(t.ahead, 0, 1)
	return first
}

func isRemark(row sheet.Row) bool {
	text := row[0].Text
	return len(row) == 1 && (strings.HasPrefix(text, "#") && !sheet.IsError(text) || strings.HasPrefix(text, "```")) ||
		len(row) > 1 && count(row, func(c sheet.Cell) bool { return c.Text == "" || len(c.Text) > 2 && strings.Trim(c.Text, "-:") == "" }) == len(row)
}

// mostNotes keeps a long table with many totals from filling the memory.
const mostNotes = 20

func (t *Table) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); len(t.Notes) < mostNotes && !slices.Contains(t.Notes, text) {
		t.Notes = append(t.Notes, text)
	}
}

func (t *Table) noteTitles() {
	for _, row := range t.titles {
		first := slices.IndexFunc(row, func(c sheet.Cell) bool { return c.Text != "" })
		t.note("Skipped as no part of the table: line %d, %s.", row[0].Line, fault.Quote(row[first].Text))
	}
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

// cellAt gives an empty cell past the end of a row.
func cellAt(row sheet.Row, at int) sheet.Cell {
	if at < len(row) {
		return row[at]
	}
	if len(row) == 0 {
		return sheet.Cell{}
	}
	return sheet.Cell{Line: row[0].Line, Column: row[len(row)-1].Column}
}

func (t *Table) failAt(c sheet.Cell, format string, args ...any) error {
	return fault.Invalid(t.field, format, args...).At(c.Line, c.Column)
}

func (t *Table) wrongLength(row sheet.Row, want int) error {
	return t.failAt(row[0], "this row should have %d cells, each object's with a number such as 2, 0.25 or 3/2", want)
}

// Next returns the next scenario, or io.EOF.
func (t *Table) Next() (Scenario, error) {
	if len(t.pending) > 0 {
		first := t.pending[0]
		t.pending = t.pending[1:]
		return first(), nil
	}
	row, broken, err := t.nextRow(slices.Index(t.columns, label))
	if row == nil {
		return broken, err
	}
	return t.scenario(row), nil
}

// nextRow passes over repeats of the header, and rows whose label makes them totals. A row that
// cannot be split into cells comes back as a broken scenario.
func (t *Table) nextRow(labelAt int) (row sheet.Row, broken Scenario, err error) {
	for {
		next := t.take()
		if refusal, ok := errors.AsType[*fault.Error](next.err); ok && refusal.Code == fault.InvalidInput {
			return nil, Scenario{Line: refusal.Line, Err: refusal}, nil
		}
		switch row = next.Row; {
		case next.err != nil:
			return nil, Scenario{}, next.err
		case labelAt >= 0 && t.isTotal(cellAt(row, labelAt)), t.isTotal(row[0]):
			t.note("Line %d is a row of totals, and is left out.", row[0].Line)
		case !slices.EqualFunc(row, t.header, func(a, b sheet.Cell) bool { return a.Text == b.Text }):
			return row, Scenario{}, nil
		}
	}
}

func (t *Table) isTotal(c sheet.Cell) bool {
	return len(c.Text) > 1 && c.Text[0] > '9' && sheet.IsTotal(c.Text) && t.objects.named(c.Text) < 0
}

func (t *Table) scenario(row sheet.Row) Scenario {
	s := Scenario{Line: row[0].Line, Demand: slices.Repeat([]api.Number{"0"}, len(t.objects.names))}
	if at := slices.Index(t.columns, label); at >= 0 {
		s.Name = cellAt(row, at).Text
	}
	if len(row) > len(t.columns) || slices.ContainsFunc(t.columns[len(row):], func(object int) bool { return object >= 0 }) {
		s.Err = t.wrongLength(row, len(t.columns))
	}
	for at := 0; at < len(row) && s.Err == nil; at++ {
		if object := t.columns[at]; object >= 0 {
			s.Demand[object], s.Err = t.rate(row[at], t.objects.names[object])
		}
	}
	return s
}

// rate reads the cell of the object with a name.
func (t *Table) rate(c sheet.Cell, name string) (api.Number, error) {
	number, err := t.numbers.read(c.Text)
	if err != nil {
		placed := *fault.From(err)
		placed.Field, placed.Message = t.field, name+": "+placed.Message
		return "", placed.At(c.Line, c.Column)
	}
	return number, nil
}

// bounded refuses an overlong row before it is held in memory.
type bounded struct {
	field  string
	source io.Reader
	length int
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.source.Read(p)
	for _, c := range p[:n] {
		b.length++
		if c == '\n' || c == '\r' {
			b.length = 0
		}
	}
	if refusal := limit.RowBytes.Check(b.field, b.length); refusal != nil {
		return 0, refusal
	}
	return n, err
}
