package demands

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

func isLabelWord(text string) bool {
	return slices.Contains([]string{"", "#", "scenario", "name", "label", "id", "case", "time", "timestamp", "date", "day", "hour", "row", "index"}, strings.ToLower(text))
}

// takeHeader accepts a row that names objects, in any order.
func (t *Table) takeHeader(row sheet.Row) (bool, error) {
	index := map[string]int{}
	for _, spelling := range []func(string) string{strings.ToLower, func(name string) string { return name }} {
		for i, name := range t.objects {
			index[spelling(name)] = i
		}
	}
	columns, named := slices.Repeat([]int{unused}, len(row)), 0
	for at, c := range row {
		name := strings.TrimPrefix(c.Text, "'")
		for _, key := range []string{c.Text, name, strings.ToLower(name), withoutUnit(name), strings.ToLower(withoutUnit(name))} {
			if object, found := index[key]; found && columns[at] == unused {
				columns[at], named = object, named+1
			}
		}
	}
	// Objects may have numbers for names, and a title may hold a word that is one.
	if named == 0 || count(row, looksNumeric) > 0 && (named < len(t.objects) || !isLabelWord(row[0].Text)) || len(row) > 2*named+1 && named < len(t.objects) && count(row, isBlank) == 0 {
		return false, nil
	}
	for at, c := range row {
		switch {
		case columns[at] >= 0 && slices.Index(columns, columns[at]) < at:
			return true, failAt(c, "%s has two columns; keep one", fault.Quote(c.Text))
		case columns[at] >= 0:
		case named < len(t.objects) && !isLabelWord(c.Text):
			return true, failAt(c, "no object is named %s; the objects are %s%s", fault.Quote(c.Text), examples(t.objects), fault.Suggest(c.Text, t.objects))
		case !slices.Contains(columns, label) && (c.Text != "" || at+1 < len(row) && columns[at+1] >= 0):
			columns[at] = label
		case c.Text != "":
			t.Notes = append(t.Notes, "the column "+fault.Quote(c.Text)+" is not an object, and is ignored")
		}
	}
	if named < len(t.objects) {
		t.Notes = append(t.Notes, fmt.Sprintf("%d of the %d objects have no column, so their demand is 0", len(t.objects)-named, len(t.objects)))
	}
	t.columns, t.header = columns, row
	return true, nil
}

// withoutUnit takes "video" from "video (req/s)" or "video [1/s]".
func withoutUnit(name string) string {
	if at := strings.LastIndexAny(name, "(["); at > 0 && strings.ContainsAny(name[len(name)-1:], ")]") {
		return sheet.Trim(name[:at])
	}
	return name
}

func isBlank(c sheet.Cell) bool { return c.Text == "" }

// isScenario accepts a number for each object, perhaps after a label.
func (t *Table) isScenario(row sheet.Row) bool {
	skip := len(row) - len(t.objects)
	return skip >= 0 && count(row[skip:], looksNumeric) == len(t.objects) && skip-count(row[:skip], isBlank) <= 1
}

// takeInOrder settles a table whose header, if any, names no object.
func (t *Table) takeInOrder(above, row sheet.Row) error {
	k := len(t.objects)
	skip := len(row) - k
	t.columns, t.first = slices.Repeat([]int{unused}, len(row)), row
	counting := k > 1 && (row[skip].Text == "0" || row[skip].Text == "1")
	for i := range k {
		t.columns[skip+i] = i
		counting = counting && row[skip+i].Text == strconv.Itoa(int(row[skip].Text[0]-'0')+i)
	}
	if skip > 0 {
		t.columns[skip-1] = label
	}
	const tooLongForChance = 8
	headed := len(above) == len(row) && len(row) > 1
	switch {
	case counting && !headed && (skip > 0 && isLabelWord(row[skip-1].Text) || k >= tooLongForChance):
		t.first = nil
		t.Notes = append(t.Notes, fmt.Sprintf("line %d counts up, so it is taken as the header, with the objects in order", row[0].Line))
	case skip > 0 && looksNumeric(row[skip-1]) && (!headed || !isLabelWord(above[skip-1].Text)):
		return failAt(row[0], "this row has %d numbers for %d objects; if the first names the scenario, add a header that starts with scenario", k+1, k)
	case skip > 0 && !looksNumeric(row[skip-1]) && slices.Contains(t.objects, row[skip-1].Text):
		return failAt(row[skip-1], "%s is an object, so the table seems to have a row for each; give each object a column, with its name in the header", fault.Quote(row[skip-1].Text))
	case headed && t.pending == nil:
		t.Notes = append(t.Notes, "the header names no object, so the columns are taken in order: "+examples(t.objects))
	}
	return nil
}
