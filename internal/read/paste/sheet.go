package paste

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

// A sheet is titles, an optional header, rows of entries with optional labels, and notes.

type cells []entry

// cellRows yields the rows that are neither comments nor the rule of a Markdown table. If spaced, spaces divide the cells.
func (r *reader) cellRows(spaced bool) iter.Seq[cells] {
	return func(yield func(cells) bool) {
		starts := []int32{0}
		for line := range strings.Lines(r.text) {
			starts = append(starts, starts[len(starts)-1]+int32(len(line)))
		}
		rows := sheet.NewReader(inField, strings.NewReader(r.text))
		if spaced {
			rows.Delimiter = ' '
		}
		for {
			found, err := rows.Next()
			if err != nil {
				if broken := fault.From(err); broken.Line > 0 {
					yield(cells{{`"`, starts[broken.Line-1]}})
					continue
				}
				return
			}
			row := make(cells, len(found))
			for i, c := range found {
				row[i] = entry{c.Text, min(starts[c.Line-1]+int32(c.Column)-1, int32(len(r.text)))}
			}
			if !row.isComment() && !yield(row) {
				return
			}
		}
	}
}

// isComment lets a name such as #news be a label before numbers.
func (row cells) isComment() bool {
	if rest, marked := strings.CutPrefix(row[0].text, "#"); marked && rest != "" {
		return strings.IndexFunc(rest, unicode.IsLetter) != 0 || strings.Contains(rest, " ") || len(row) == 1 || row[1:].numbers() < len(row)-1
	}
	return len(row) > 1 && !slices.ContainsFunc(row, func(c entry) bool { return strings.Trim(c.text, "-:") != "" })
}

// cellEntry writes a cell as an entry: 1,0 as 1, and a + 1 as a+1.
func cellEntry(text string) string {
	if len(text) == 1 {
		return text
	}
	if whole, zeros, found := strings.Cut(text, ","); found && zeros != "" && strings.Trim(zeros, "0") == "" && len(zeros) != 3 {
		return whole
	}
	return plainEntry(cellSigns.Replace(text))
}

var cellSigns = strings.NewReplacer(" + ", "+", " - ", "-", "−", "-")

func isNumeric(text string) bool {
	text = strings.TrimLeft(cellEntry(text), "+-")
	return text != "" && numberLength(text) == len(text)
}

func (row cells) numbers() (count int) {
	for _, c := range row {
		if isNumeric(c.text) {
			count++
		}
	}
	return count
}

// counts reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func (row cells) counts() bool {
	for i, c := range row {
		if start := small(row[0].text); start > 1 || c.text != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

// canLabel turns down the start of a literal or of a row, such as "[1", "G = 1" or "x 1 0".
func canLabel(text string) bool {
	words := strings.FieldsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;&", c) })
	last, sign := len(words)-1, strings.LastIndexAny(text, "=:")
	if strings.ContainsAny(text, strings.ReplaceAll(signs['['], " ", "")) {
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

type table struct {
	header        cells
	body, remarks []cells
}

// sheet leaves a grid with no labels to document, unless its cells may be empty or hold commas.
func (r *reader) sheet() bool {
	for _, spaced := range []bool{false, true} {
		t := r.findTable(spaced)
		if t == nil {
			continue
		}
		t.arrange()
		labelled := t.findLabels(!spaced || r.isAligned(t))
		width := len(t.body[0])
		if labelled {
			width--
		}
		if names := t.header[max(len(t.header)-width, 0):]; len(t.header) > 1 && len(t.header) == len(t.body[0]) || labelled && len(t.header) == width {
			// A row of words and numbers mixed is more likely a mistyped row than a header.
			if names.numbers() > 0 && !names.counts() && (!labelled || !isCorner(t.header[0].text)) {
				continue
			}
			t.header = slices.Concat(make(cells, len(t.body[0])-len(t.header)), t.header)
		} else if t.header != nil {
			t.header, t.remarks = nil, append(t.remarks, t.header)
		}
		indented := slices.ContainsFunc(t.body, func(row cells) bool { return row[0].text == "" })
		if (width > 1 || width > 0 && t.header != nil) && (labelled || !spaced && (t.header != nil || indented || strings.ContainsAny(r.text, ";\t\""))) {
			r.readTable(t, labelled)
			return true
		}
	}
	return false
}

// findTable returns nil unless the text is titles, then rows that are mostly numbers, then notes.
func (r *reader) findTable(spaced bool) *table {
	const mostTitles = 50
	t, ended := new(table), false
	for row := range r.cellRows(spaced) {
		numbers := row[1:].numbers()
		// A row with a stray word or a gap is still a row, and is refused in its place.
		starts := isNumeric(row[0].text) || canLabel(row[0].text) && (!spaced || !strings.ContainsAny(row[0].text, ",;"))
		isRow := numbers > 0 && starts && (numbers == len(row)-1 || !spaced && 2*numbers >= len(row)-1)
		// A label and one number, above wider rows, is a title such as "Version 2".
		if len(t.body) == 1 && len(t.body[0]) == 2 && len(row) > 2 && t.body[0].numbers() == 1 && !isCorner(t.body[0][0].text) && t.header == nil {
			t.body, t.remarks = nil, append(t.remarks, t.body[0])
		}
		switch {
		case isRow && ended, len(t.remarks) > mostTitles:
			return nil
		case isRow:
			t.body = append(t.body, row)
		case t.body != nil:
			if len(row) == len(t.body[0]) && !spaced && !ended {
				t.body = append(t.body, row)
			} else {
				ended, t.remarks = true, append(t.remarks, row)
			}
		case t.header != nil:
			t.header, t.remarks = row, append(t.remarks, t.header)
		default:
			t.header = row
		}
	}
	if t.body == nil {
		return nil
	}
	return t
}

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

func (r *reader) readTable(t *table, labelled bool) {
	r.form, r.start = "spreadsheet cells", t.body[0][0].at
	r.skipRows(t.remarks)
	skip := 0
	if labelled {
		skip = 1
	}
	var rows []row
	for _, found := range t.body {
		if len(found) != len(t.body[0]) {
			r.fail(found[0].at, unevenRow+"; write 0 in empty cells", counted(len(found)-skip, "entry"), len(t.body[0])-skip)
		}
		for _, c := range found[skip:] {
			if c.text == "" {
				r.fail(c.at, "this cell is empty; write 0 for zero")
			}
		}
	}
	if r.problem != nil {
		r.problem.certain = !slices.ContainsFunc(t.body, func(row cells) bool {
			return slices.ContainsFunc(row[skip:], func(c entry) bool { return c.text != "" && !isNumeric(c.text) })
		})
		return
	}
	if labelled {
		r.dropTotals(t)
	}
	for _, found := range t.body {
		ids := make([]id, 0, len(found))
		for _, c := range found[skip:] {
			ids = append(ids, r.intern(cellEntry(c.text), c.at))
		}
		rows = append(rows, row{found[0].at, ids})
		if labelled {
			r.objects = append(r.objects, strings.TrimSuffix(found[0].text, ":"))
		}
	}
	for _, c := range t.header[min(skip, len(t.header)):] {
		r.servers = append(r.servers, c.text)
	}
	if labelled && t.header != nil {
		r.hearCorner(t.header[0])
	}
	r.finishMatrix(rows, false)
}

func (r *reader) skipRows(rows []cells) {
	slices.SortFunc(rows, func(a, b cells) int { return cmp.Compare(a[0].at, b[0].at) })
	for _, row := range rows {
		from := r.tokenAt(row[0].at)
		if to := r.lineEnd(max(from, r.tokenAt(row[len(row)-1].at))); to > from {
			r.skip(remark{from: from, to: to})
		}
	}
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
