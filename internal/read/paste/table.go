package paste

import (
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

// table is the rows of a sheet that hold numbers, the row above them, and the titles and notes around those.
type table struct {
	header        sheet.Row
	body, remarks []sheet.Row
}

// readTable reads spreadsheet cells. It leaves a grid without labels or text around it to readPrinted,
// unless semicolons divide it, which there would end the rows.
func (r *reader) readTable() (*grid, error) {
	if !slices.ContainsFunc(r.tokens, func(t token) bool { return !strings.ContainsRune("0,[]\n", rune(t.kind)) }) && !r.mayHaveLabels() {
		return nil, nil
	}
	for _, bare := range []bool{false, true} {
		if t := r.findTable(bare); t != nil {
			if g, err := r.tableGrid(t, bare); g != nil || err != nil {
				return g, err
			}
		}
	}
	return nil, nil
}

// mayHaveLabels reports whether a text of plain numbers starts as one with numbered columns would.
func (r *reader) mayHaveLabels() bool {
	end, _ := r.matchAny(r.tokens, 0, "\n? ,", "\n? 0/1 ,? 1/2")
	return end > 0
}

// findTable returns nil unless the text is titles, then rows of numbers with optional labels, then notes.
func (r *reader) findTable(bare bool) *table {
	t, ended := new(table), false
	complete := r.cells(bare, func(row sheet.Row) bool {
		numbers := 0
		for _, c := range row[1:] {
			if isNumeric(c) {
				numbers++
			}
		}
		// A row with a stray word or gap is still a row, and is refused in its place.
		isRow := 2*numbers >= len(row)-1 && numbers > 0 && (!bare || numbers == len(row)-1) && canLabel(row[0].Text)
		// A label and one number, above wider rows, is a title such as "Version 2".
		if len(t.body) == 1 && len(t.body[0]) == 2 && len(row) > 2 && !isNumeric(t.body[0][0]) && !isCorner(t.body[0][0]) && t.header == nil {
			t.body = nil
		}
		switch {
		case slices.ContainsFunc(row, func(c sheet.Cell) bool { return c.Text == "." || c.Text == "⋅" }), bare && strings.ContainsAny(row[0].Text, ",;") && isRow:
			return false
		case isRow && !ended:
			t.body = append(t.body, row)
		case t.body == nil:
			if t.header != nil {
				t.remarks = append(t.remarks, t.header)
			}
			// A row whose label cannot be one must not pass for a title.
			if t.header = row; numbers > 1 && 2*numbers >= len(row) && !canLabel(row[0].Text) {
				return false
			}
			return !slices.ContainsFunc(row, startsWithEntries)
		default:
			ended, t.remarks = true, append(t.remarks, row)
			return !isRow && len(row) == 1 && !isNumeric(row[0]) && !startsWithEntries(row[0])
		}
		return true
	})
	if !complete || t.body == nil {
		return nil
	}
	return t
}

// startsWithEntries spots a cell such as "1 0 1" or "G = [1", which shows that the text is no sheet.
func startsWithEntries(c sheet.Cell) bool {
	words := strings.Fields(c.Text)
	return strings.Contains(c.Text, "[[") || strings.Contains(c.Text, "([") || strings.HasSuffix(c.Text, "[") || strings.HasSuffix(c.Text, "{") ||
		strings.Contains(c.Text, "=") && strings.Count(c.Text, "[") > strings.Count(c.Text, "]") ||
		len(words) > 1 && isNumeric(sheet.Cell{Text: words[0]}) && isNumeric(sheet.Cell{Text: words[1]})
}

func (r *reader) tableGrid(t *table, bare bool) (*grid, error) {
	t.dropMargin()
	t.arrangeColumns()
	rowLabels := t.findLabels()
	g, skip := &grid{form: "spreadsheet cells"}, 0
	if rowLabels {
		skip = 1
	}
	n := len(t.body[0]) - skip
	if len(t.header) == n+skip && len(t.header) > 1 || rowLabels && len(t.header) == n {
		// A row of words and numbers mixed is more likely a mistyped row than a header.
		if names := t.header[len(t.header)-n:]; slices.ContainsFunc(names, isNumeric) && !counts(names) && (!rowLabels || !isCorner(t.header[0])) {
			return nil, nil
		}
		for _, c := range t.header[len(t.header)-n:] {
			g.servers = append(g.servers, c.Text)
		}
	}
	indented := slices.ContainsFunc(t.body, func(row sheet.Row) bool { return row[0].Text == "" })
	if !rowLabels && (bare || g.servers == nil && !indented && !strings.ContainsAny(r.text, ";\t\"")) || n == 0 || r.holdsSymbols(t, rowLabels) {
		return nil, nil
	}
	if err := code.CheckSize(min(len(t.body), n), max(len(t.body), n)); err != nil {
		return nil, err
	}
	for _, cells := range t.body {
		if len(cells)-skip != n {
			return nil, failAt(cells[0], "this row has %s, and the first has %d; write 0 in empty cells", entriesText(len(cells)-skip), n)
		}
		row, err := r.tableRow(cells[skip:])
		if err != nil {
			return nil, err
		}
		if g.rows = append(g.rows, row); rowLabels {
			g.objects = append(g.objects, strings.TrimSuffix(cells[0].Text, ":"))
		}
	}
	if g.servers == nil && t.header != nil {
		t.remarks = append(t.remarks, t.header)
	}
	for _, remark := range t.remarks {
		var text strings.Builder
		for _, c := range remark {
			text.WriteString(c.Text + " ")
		}
		if r.holdsRow(text.String(), g) {
			return nil, failAt(remark[0], rowInRemark)
		}
	}
	return r.orient(g)
}

// holdsSymbols reports whether the cells are better read as expressions, as in "1, a, a+1" or "1, 0; 0, 1".
func (r *reader) holdsSymbols(t *table, rowLabels bool) bool {
	symbols := map[string]bool{}
	for _, row := range t.body {
		for i, c := range row {
			if isNumeric(c) {
				if len(c.Text) > 1 && c.Text[0] == '0' && isDigit(rune(c.Text[1])) && !rowLabels {
					return true
				}
				continue
			}
			if i > 0 && (strings.ContainsAny(c.Text, ";]})&") || r.field.Degree > 1 && c.Text != "") {
				return true
			}
			tokens := tokenize(c.Text)
			if sub := (reader{text: c.Text}); i == 0 && len(tokens) > 1 && sub.entryLength(tokens) == len(tokens)-1 {
				symbols[sub.textOf(tokens[slices.IndexFunc(tokens, func(t token) bool { return t.kind != number && t.kind != '*' })])] = true
			} else if i == 0 {
				symbols[""] = true
			}
		}
	}
	// One symbol down the first column is an entry; labels would differ.
	return len(symbols) == 1 && !symbols[""] && t.header == nil && r.field.Degree > 1
}

func (r *reader) tableRow(cells []sheet.Cell) ([]byte, error) {
	row := make([]byte, len(cells))
	for j, c := range cells {
		value, negative, numeric := cellValue(c.Text)
		if c.Text == "" {
			return nil, failAt(c, "this cell is empty; write 0 for zero")
		}
		if !numeric {
			return nil, failAt(c, "%s is not a matrix entry", fault.Quote(c.Text))
		}
		var complaint string
		if row[j], complaint = r.element(value, negative, c.Text); complaint != "" {
			return nil, failAt(c, "%s", complaint)
		}
	}
	return row, nil
}
