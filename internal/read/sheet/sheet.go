// Package sheet reads and writes delimited text as spreadsheets do.
package sheet

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/ground/fault"
)

// Cell is a trimmed value and where it starts, from 1.
type Cell struct {
	Text         string
	Line, Column int
}

// Row is a line of cells.
type Row []Cell

// Reader streams the rows of a sheet that are not empty.
type Reader struct {
	// Delimiter is the tab, semicolon, comma or bar between the cells.
	Delimiter rune

	field  string
	source *bufio.Reader
	ahead  []string // lines read and not yet used
	line   int      // how many lines are used
	record *bufio.Reader
}

const sniffBytes = 1 << 16

// NewReader reads UTF-8, and finds the delimiter from the first lines. field names the input in errors.
func NewReader(field string, source io.Reader) *Reader {
	size := sniffBytes
	if text, inMemory := source.(*strings.Reader); inMemory {
		size = min(size, text.Len()+1)
	}
	buffered := bufio.NewReaderSize(&newlines{source: source}, size)
	if mark, _ := buffered.Peek(3); string(mark) == "\ufeff" {
		_, _ = buffered.Discard(3)
	}
	return &Reader{Delimiter: sniff(buffered), field: field, source: buffered, record: bufio.NewReader(nil)}
}

// sniff prefers the rarer delimiters, since a comma may also be a decimal mark. It waits
// for a few lines only, so that a pipe is answered as it is written.
func sniff(source *bufio.Reader) rune {
	const enoughLines = 8
	head, err := source.Peek(1)
	for err == nil && len(head) < sniffBytes && bytes.Count(head, []byte{'\n'}) < enoughLines {
		head, err = source.Peek(max(source.Buffered(), len(head)+1))
	}
	if len(head) > 5 && strings.EqualFold(string(head[:4]), "sep=") && strings.ContainsRune("\t;,|", rune(head[4])) {
		return rune(head[4])
	}
	const candidates = "\t;|,"
	var lines [len(candidates)]int
	for line := range bytes.Lines(head) {
		var seen [len(candidates)]bool
		quoted := false
		for _, c := range bytes.TrimSpace(line) {
			if quoted = quoted != (c == '"'); !quoted {
				if i := strings.IndexByte(candidates, c); i >= 0 && !seen[i] {
					seen[i] = true
					lines[i]++
				}
			}
		}
	}
	most := slices.Max(lines[:])
	for i, count := range lines {
		if count > 0 && 2*count >= most && (count > 1 || most == 1) {
			return rune(candidates[i])
		}
	}
	return ','
}

// Next returns the next row without its trailing empty cells, or io.EOF. After a *fault.Error it can go on.
func (r *Reader) Next() (Row, error) {
	for {
		lines, err := r.peekRecord()
		if err != nil {
			return nil, err
		}
		row, err := r.parse(strings.Join(r.ahead[:lines], ""))
		if err != nil {
			// A stray quotation mark costs its own line, not the rows after it.
			lines = 1
		}
		r.ahead, r.line = r.ahead[lines:], r.line+lines
		if err != nil || len(row) > 0 && !strings.HasPrefix(strings.ToLower(row[0].Text), "sep=") {
			return row, err
		}
	}
}

// peekRecord reads ahead until the quotation marks pair up, and returns the number of lines that takes.
func (r *Reader) peekRecord() (int, error) {
	const mostLines = 32
	marks := 0
	for lines := range mostLines {
		if lines == len(r.ahead) {
			line, err := r.source.ReadString('\n')
			if err != nil && !errors.Is(err, io.EOF) || line == "" && lines == 0 {
				return 0, err
			}
			if line == "" {
				break
			}
			r.ahead = append(r.ahead, line)
		}
		if marks += strings.Count(r.ahead[lines], `"`); marks%2 == 0 {
			return lines + 1, nil
		}
	}
	return 1, nil
}

func (r *Reader) parse(text string) (Row, error) {
	if r.Delimiter != ' ' && !strings.Contains(text, `"`) {
		return r.split(text), nil
	}
	r.record.Reset(strings.NewReader(text))
	cells := csv.NewReader(r.record)
	// Trimming would swallow the empty cells between tabs.
	cells.Comma, cells.TrimLeadingSpace = r.Delimiter, r.Delimiter != '\t'
	record, err := cells.Read()
	if broken, ok := errors.AsType[*csv.ParseError](err); ok {
		column := broken.Column
		if broken.Line > 1 || errors.Is(err, csv.ErrQuote) {
			column = strings.IndexByte(text, '"') + 1
		}
		return nil, fault.Invalid(r.field, "a quotation mark is out of place; quote the whole cell, and double the marks inside it").At(r.line+1, column)
	}
	row := make(Row, len(record))
	for i, text := range record {
		line, column := cells.FieldPos(i)
		row[i] = Cell{Trim(text), r.line + line, column}
	}
	return row.trimmed(), nil
}

// split is parse for a line with no quotation marks, and much quicker.
func (r *Reader) split(line string) Row {
	delimiter := string(r.Delimiter)
	row, at := make(Row, 0, strings.Count(line, delimiter)+1), 0
	for text := range strings.SplitSeq(line, delimiter) {
		row = append(row, Cell{Trim(text), r.line + 1, at + 1 + len(text) - len(strings.TrimLeft(text, " "))})
		at += len(text) + 1
	}
	return row.trimmed()
}

func (row Row) trimmed() Row {
	for len(row) > 0 && row[len(row)-1].Text == "" {
		row = row[:len(row)-1]
	}
	return row
}

// IsError reports whether a cell holds a failed formula's value, such as #DIV/0! or #N/A, in any language.
func IsError(text string) bool {
	name, marked := strings.CutPrefix(text, "#")
	return marked && len(name) > 1 && name == strings.ToUpper(name) && !strings.Contains(name, " ") &&
		(strings.HasSuffix(name, "!") || strings.HasSuffix(name, "?") || slices.Contains([]string{"N/A", "N/B", "N/D", "NV", "Н/Д"}, name))
}

// IsTotal reports whether a label is the one that people give to a row of sums.
func IsTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "σ", "summe", "gesamt", "totale", "totaal", "somme", "suma", "razem", "celkem", "итого", "всего", "合计", "总计", "合計", "합계"},
		strings.ToLower(strings.TrimSuffix(label, ":")))
}

// Trim removes the spaces and invisible marks around a text.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || Invisible(r) })
}

// Invisible reports whether a character shows nothing: a byte-order, direction or end-of-file mark, or a zero-width space.
func Invisible(r rune) bool {
	return r == 0xfeff || r == 0x1a || r == 0xad || r == 0x2060 || 0x200b <= r && r <= 0x200f || 0x202a <= r && r <= 0x202e
}

// newlines turns CRLF and lone CR line ends into LF.
type newlines struct {
	source  io.Reader
	afterCR bool
}

func (n *newlines) Read(p []byte) (int, error) {
	count, err := n.source.Read(p)
	kept := 0
	for _, c := range p[:count] {
		skip := c == '\n' && n.afterCR
		if n.afterCR = c == '\r'; n.afterCR {
			c = '\n'
		}
		if !skip {
			p[kept] = c
			kept++
		}
	}
	return kept, err
}
