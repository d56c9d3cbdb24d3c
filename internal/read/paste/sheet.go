package paste

import (
	"cmp"
	"slices"
	"strings"
)

// A sheet is titles, an optional header, rows of entries with optional labels, and notes.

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
		if !spaced && len(t.header) > 1 && len(t.header) != len(t.body[0]) && among(singular(t.header[0].text), objectWords+" "+serverWords) {
			r.insist(func() {
				r.fail(t.body[0][0].at, "this row has %s, and the header has %d; name every column, and write 0 in empty cells", Counted(len(t.body[0]), "cell"), len(t.header))
			})
			return true
		}
		if names := t.header[max(len(t.header)-width, 0):]; len(t.header) > 1 && len(t.header) == len(t.body[0]) || labelled && len(t.header) == width {
			// A row of words and numbers mixed is more likely a mistyped row than a header.
			if names.numbers() > 0 && (!canLabel(t.header[0].text) || !names.counts() && (!labelled || !isCorner(t.header[0].text))) {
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
		case isRow && ended, len(t.remarks) > mostTitles, !starts && len(row) > mostTitles:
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
			r.fail(found[0].at, unevenRow+"; write 0 in empty cells", Counted(len(found)-skip, "entry"), len(t.body[0])-skip)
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
			r.doubtful = r.doubtful || t.header == nil && (labelled || strings.Contains(c.text, ","))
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
