package paste

import (
	"slices"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

// canLabel turns down the start of a literal or of a row, such as "[1", "G = 1" or "x 1 0".
func canLabel(text string) bool {
	words := strings.FieldsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;&", c) })
	last, sign := len(words)-1, strings.LastIndexAny(text, "=:")
	if among(text, ". ⋅ |") || strings.ContainsAny(text, strings.ReplaceAll(signs['['], " ", "")) {
		return false
	}
	for _, pair := range []string{"()", "[]", "{}"} {
		if strings.Count(text, pair[:1]) != strings.Count(text, pair[1:]) {
			return false
		}
	}
	return (sign <= 0 || !isNumeric(strings.TrimSpace(text[sign+1:])) && text[sign:] != "=" || text[sign] == ':' && text[sign+1] != ' ') &&
		(last < 1 || !isNumeric(words[0]) || len(words[1]) > 2 && !isNumeric(words[1])) && (last < 2 || !isNumeric(words[last]) || !isNumeric(words[last-1]))
}

func isCorner(text string) bool {
	return text == "" || strings.ContainsAny(text, `/\`) && span(text, unicode.IsLetter) > 0 || among(singular(text), "# name row label id symbol index "+objectWords+" "+serverWords)
}

func singular(text string) string { return strings.TrimSuffix(strings.ToLower(text), "s") }

const objectWords, serverWords = "object file", "server node disk host osd"

// change applies a step to the header and each row that reaches a column.
func (t *table) change(at int, step func(cells) cells) {
	for i, row := range t.body {
		if at < len(row) {
			t.body[i] = step(row)
		}
	}
	if at < len(t.header) {
		t.header = step(t.header)
	}
}

// arrange drops the empty margin and a column headed as notes, and brings a column of labels to the front.
func (t *table) arrange() {
	for !slices.ContainsFunc(t.body, func(row cells) bool { return row[0].text != "" }) {
		header := t.header
		t.change(0, func(row cells) cells { return row[1:] })
		if len(header) > 0 && header[0].text != "" {
			t.header = header
		}
	}
	wordsAt := func(at int) bool {
		return at > 0 && len(t.header) >= len(t.body[0]) && !slices.ContainsFunc(t.body, func(row cells) bool { return at < len(row) && isNumeric(row[at].text) })
	}
	if at := slices.IndexFunc(t.header, func(c entry) bool { return among(singular(c.text), "note remark comment description") }); wordsAt(at) {
		t.change(at, func(row cells) cells { return slices.Delete(row, at, at+1) })
	}
	at := slices.IndexFunc(t.header, func(c entry) bool { return isCorner(c.text) })
	if wordsAt(at) && !slices.ContainsFunc(t.body, func(row cells) bool { return at >= len(row) || !isNumeric(row[0].text) }) {
		t.change(at, func(row cells) cells { return slices.Concat(row[at:at+1], row[:at], row[at+1:]) })
	}
}

// isAligned tells a header that spaces divide from a title that happens to have as many words.
func (r *reader) isAligned(t *table) bool {
	if t.header == nil {
		return true
	}
	_, above := r.place(t.header[0].at)
	_, below := r.place(t.body[0][0].at)
	last := t.header[len(t.header)-1].text
	return above > below || t.header.counts() || strings.TrimRightFunc(last, isDigit) != last && !isNumeric(last) ||
		slices.ContainsFunc(t.body, func(row cells) bool { return small(row[0].text) > 1 }) && isCorner(t.header[0].text)
}

// findLabels settles whether the first row and column are labels. Numbers are labels only under a
// sure header, where they count up or stand under a corner.
func (t *table) findLabels(sure bool) (labelled bool) {
	if first := t.body[0]; len(t.body) > 1 && len(first) > 1 {
		cornered := isCorner(first[0].text) && (first[1:].counts() || !isNumeric(first[1].text))
		if cornered || first.counts() && len(first)+1 == len(t.body[1]) {
			if t.header != nil {
				t.remarks = append(t.remarks, t.header)
			}
			t.header, t.body, sure = first, t.body[1:], true
		}
	}
	firsts, width := t.column(0), len(t.body[0])
	return firsts.numbers() == 0 || sure && (len(t.header) == width && isCorner(t.header[0].text) ||
		len(t.header) == width-1 && firsts.counts() && (width > 2 || t.header.counts()))
}

func (t *table) column(at int) (column cells) {
	for _, row := range t.body {
		column = append(column, row[at])
	}
	return column
}

func (r *reader) hearCorner(corner entry) {
	if corner.text != "" {
		r.hear(r.tokenAt(corner.at), r.tokenAt(corner.at+int32(len(corner.text))))
	}
	if among(singular(corner.text), serverWords) && !r.Transposed && r.Role == "" {
		r.note("The first column is headed %s, but each row is read as an object. If each row is a server, set transposed.", fault.Quote(corner.text))
	}
}

// dropTotals leaves out a last row or column that is labelled as the sum of the others, and is that.
// A server named "sum" is likely to store one, so it stays.
func (r *reader) dropTotals(t *table) {
	isTotal := func(label entry, lines []cells, ofServers bool) bool {
		name, last := strings.ToLower(strings.TrimSuffix(label.text, ":")), len(lines)-1
		if among(name, map[bool]string{false: "capacity capacities", true: "demand rate popularity"}[ofServers]) {
			r.insist(func() {
				r.fail(label.at, "%s is no part of the matrix; remove it, and give it as a setting", fault.Quote(label.text))
			})
		}
		if !sheet.IsTotal(name) || last < 1 || ofServers && name == "sum" {
			return false
		}
		for at, c := range lines[last] {
			sum := 0
			for _, line := range lines[:last] {
				sum += integer(cellEntry(line[at].text))
			}
			if sum != integer(cellEntry(c.text)) {
				r.note("%s is not the sum of the others, so it is read as part of the matrix.", fault.Quote(label.text))
				return false
			}
		}
		r.note("%s adds up the others, and is left out.", fault.Quote(label.text))
		return true
	}
	var lines []cells
	for _, row := range t.body {
		lines = append(lines, row[1:])
	}
	if last := len(t.body) - 1; isTotal(t.body[last][0], lines, r.Transposed) {
		t.body = t.body[:last]
	}
	if last := len(t.header) - 1; last > 0 {
		lines = nil
		for at := 1; at <= last; at++ {
			lines = append(lines, t.column(at))
		}
		if isTotal(t.header[last], lines, !r.Transposed) {
			t.change(last, func(row cells) cells { return row[:last] })
		}
	}
}
