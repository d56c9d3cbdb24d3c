package paste

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srr/srr/internal/read/sheet"
)

// canLabel turns down the start of a literal, such as "[1" or "G = 1", where a row's name would be.
func canLabel(text string) bool {
	name, value, assigns := strings.Cut(text, "=")
	if assigns && name != "" && (value == "" || isNumeric(sheet.Cell{Text: strings.TrimSpace(value)})) {
		return false
	}
	if holdsEntries(text) {
		return false
	}
	for _, pair := range []string{"()", "[]", "{}"} {
		if strings.Count(text, pair[:1]) != strings.Count(text, pair[1:]) {
			return false
		}
	}
	return true
}

// holdsEntries spots the part of a row before a bar, as in "1 0 1 | 1", "x 1 0 | 1" or "w w^2 | 0".
func holdsEntries(text string) bool {
	words := strings.FieldsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;&", c) })
	// An entry is a number, or starts with a symbol of one letter.
	symbol := func(word string) string { return word[:span(word, unicode.IsLetter)] }
	isWord := func(word string) bool { return utf8.RuneCountInString(symbol(word)) > 1 }
	isNumber := func(word string) bool { return isNumeric(sheet.Cell{Text: word}) }
	if len(words) < 2 || slices.ContainsFunc(words[1:], isWord) {
		return false
	}
	if first := symbol(words[0]); first != "" {
		return first == symbol(words[1]) || len(words) > 2 && slices.ContainsFunc(words, isNumber)
	}
	return slices.ContainsFunc(words, isNumber)
}

// dropMargin removes the empty columns to the left of a table.
func (t *table) dropMargin() {
	for !slices.ContainsFunc(t.body, func(row sheet.Row) bool { return row[0].Text != "" }) {
		for i := range t.body {
			t.body[i] = t.body[i][1:]
		}
		if len(t.header) > 0 && t.header[0].Text == "" {
			t.header = t.header[1:]
		}
	}
}

// arrangeColumns drops a column headed as notes, and brings a column of labels to the front.
func (t *table) arrangeColumns() {
	if len(t.header) < len(t.body[0]) {
		return
	}
	each := func(at int, change func(sheet.Row) sheet.Row) {
		t.header = change(t.header)
		for i, row := range t.body {
			if at < len(row) {
				t.body[i] = change(row)
			}
		}
	}
	if at := slices.IndexFunc(t.header, isNotesHeading); at > 0 && !slices.ContainsFunc(t.body, func(row sheet.Row) bool { return at < len(row) && isNumeric(row[at]) }) {
		each(at, func(row sheet.Row) sheet.Row { return slices.Delete(slices.Clone(row), at, at+1) })
	}
	at := slices.IndexFunc(t.header, isCorner)
	if at > 0 && !slices.ContainsFunc(t.body, func(row sheet.Row) bool { return at >= len(row) || isNumeric(row[at]) || !isNumeric(row[0]) }) {
		each(at, func(row sheet.Row) sheet.Row { return slices.Concat(row[at:at+1], row[:at], row[at+1:]) })
	}
}

func isNotesHeading(c sheet.Cell) bool {
	return slices.Contains([]string{"note", "remark", "comment", "description"}, strings.TrimSuffix(strings.ToLower(c.Text), "s"))
}

func isCorner(c sheet.Cell) bool {
	text := strings.TrimSuffix(strings.ToLower(c.Text), "s")
	return slices.Contains([]string{"", "#", "object", "server", "node", "disk", "name", "row", "label", "id", "file", "symbol", "index"}, text) ||
		strings.ContainsAny(text, `/\`)
}

// counts reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func counts(cells []sheet.Cell) bool {
	for i, c := range cells {
		if start := small(cells[0].Text); start > 1 || c.Text != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

// findLabels settles whether the first row and column are labels. Numbers are labels only where
// they count up beside a corner.
func (t *table) findLabels() (rowLabels bool) {
	if first := t.body[0]; len(t.body) > 1 {
		cornered := isCorner(first[0]) && (counts(first[1:]) || !isNumeric(first[1]))
		if cornered || counts(first) && len(first)+1 == len(t.body[1]) {
			t.header, t.body = first, t.body[1:]
		}
	}
	var firsts []sheet.Cell
	for _, row := range t.body {
		firsts = append(firsts, row[0])
	}
	width := len(t.body[0])
	if !slices.ContainsFunc(firsts, isNumeric) {
		return true
	}
	if len(t.header) == width && isCorner(t.header[0]) {
		return true
	}
	return len(t.header) == width-1 && counts(firsts) && (width > 2 || counts(t.header))
}
