package paste

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

// cells calls visit with each row of the text as a sheet, until it returns false. Without any delimiter,
// or where bare is set, spaces divide the cells. It reports whether it reached the end.
func (r *reader) cells(bare bool, visit func(sheet.Row) bool) bool {
	if bare {
		number := 0
		for line := range strings.Lines(r.text) {
			var row sheet.Row
			number++
			at := 0
			for _, text := range strings.Fields(line) {
				at += strings.Index(line[at:], text)
				row = append(row, sheet.Cell{Text: sheet.Trim(text), Line: number, Column: at + 1})
				at += len(text)
			}
			if len(row) > 0 && !isRemark(row) && !visit(row) {
				return false
			}
		}
		return true
	}
	rows := sheet.NewReader(inField, strings.NewReader(r.text))
	for {
		row, err := rows.Next()
		if err != nil {
			return errors.Is(err, io.EOF)
		}
		if !isRemark(row) && !visit(row) {
			return false
		}
	}
}

// isRemark knows comments, and the rule under the header of a Markdown table. A name such as #news
// before numbers is a label.
func isRemark(row sheet.Row) bool {
	if rest, marked := strings.CutPrefix(row[0].Text, "#"); marked && rest != "" {
		return strings.IndexFunc(rest, unicode.IsLetter) != 0 || strings.Contains(rest, " ") || len(row) == 1 ||
			slices.ContainsFunc(row[1:], func(c sheet.Cell) bool { return !isNumeric(c) })
	}
	return len(row) > 1 && !slices.ContainsFunc(row, func(c sheet.Cell) bool { return strings.Trim(c.Text, "-:") != "" })
}

// refuseErrorCells stops at a value such as #REF!, which would hide the rest of its row as a comment.
func (r *reader) refuseErrorCells() error {
	for i, t := range r.tokens {
		if t.kind != '#' || i > 0 && r.tokens[i-1].kind == '#' {
			continue
		}
		const longest = 24
		rest := r.text[t.from:min(len(r.text), int(t.from)+longest)]
		cell := rest[:span(rest, func(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune(`,;|"`, c) })]
		tooNarrow := len(cell) > 2 && strings.Trim(cell, "#") == "" && !t.spaced
		if sheet.IsError(cell) || tooNarrow {
			return r.fail(t.from, "%s is a spreadsheet error, not a number; correct that cell", fault.Quote(cell))
		}
	}
	return nil
}

// cellValue reads a numeric cell. value is −1 for a number that is not whole.
func cellValue(text string) (value int, negative, numeric bool) {
	if value, found := truth(text); found {
		return value, false, true
	}
	text, negative = strings.CutPrefix(strings.Replace(strings.TrimPrefix(text, "+"), "−", "-", 1), "-")
	if whole, zeros, found := strings.Cut(text, ","); found && zeros != "" && strings.Trim(zeros, "0") == "" && len(zeros) != 3 {
		text = whole
	}
	if text == "" || !isDigit(rune(text[0])) || numberLength(text) < len(text) {
		return 0, false, false
	}
	value, whole := integer(text)
	if !whole {
		value = -1
	}
	return value, negative, true
}

func isNumeric(c sheet.Cell) bool {
	_, _, numeric := cellValue(c.Text)
	return numeric
}

func failAt(c sheet.Cell, format string, args ...any) error {
	return fault.Invalid(inField, format, args...).At(c.Line, c.Column)
}
