package demands

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

// Each method that takes a row reports whether the table is of its form, and if so, moves past any header.

func isBlank(c sheet.Cell) bool { return c.Text == "" }

// below returns the first row of data under a header.
func (t *Table) below() sheet.Row {
	if row := t.look(1).Row; !isUnitRow(row) {
		return row
	}
	return t.look(2).Row
}

func isUnitRow(row sheet.Row) bool {
	units := count(row, func(c sheet.Cell) bool {
		return unitIn(c.Text) != "" && (!isRate(c) || strings.HasPrefix(c.Text, "1/"))
	})
	none := count(row, func(c sheet.Cell) bool { return strings.Trim(c.Text, "-[]()") == "" })
	if count(row, isRate) > 0 {
		// 1/s is both a unit and a rate. A scenario would have a label, or other numbers.
		return units+none == len(row) || units+none+1 == len(row) && isHeading(row[0].Text, "unit")
	}
	return units > 0 && units+none+1 >= len(row) || len(row) > 0 && none == len(row)
}

func objectsOf(row sheet.Row, find func(string) int) (columns []int, named int) {
	for _, c := range row {
		if object := find(c.Text); object >= 0 {
			columns, named = append(columns, object), named+1
		} else {
			columns = append(columns, unused)
		}
	}
	return columns, named
}

// takeNamed accepts a header with the names of objects, in any order.
func (t *Table) takeNamed(row sheet.Row) (bool, error) {
	columns, named := objectsOf(row, t.objects.named)
	k := len(t.objects.names)
	// Objects may have numbers for names, and a title may hold a word that is one.
	if named == 0 || count(row, isRate) > 0 && (named < k || !isLabel(row[0].Text) && !t.isHeaderOfNumbers(row)) ||
		len(row) > 2*named+1 && named < k && count(row, isBlank) == 0 && len(t.below()) != len(row) {
		return false, nil
	}
	t.addDecorated(row, columns)
	return true, t.takeHeader(row, columns)
}

// takeDecorated accepts a header whose names stand among other words, above numbers.
func (t *Table) takeDecorated(row sheet.Row) (bool, error) {
	columns, named := objectsOf(row, t.objects.within)
	for at, object := range columns {
		if object >= 0 && !isRate(cellAt(t.below(), at)) {
			return false, nil
		}
	}
	if named == 0 || count(row, isRate) > 0 || len(t.below()) > len(row) {
		return false, nil
	}
	columns = slices.Repeat([]int{unused}, len(row))
	t.addDecorated(row, columns)
	return true, t.takeHeader(row, columns)
}

// addDecorated finds columns for the objects that have none under their plain name.
func (t *Table) addDecorated(row sheet.Row, columns []int) {
	has := make([]bool, len(t.objects.names))
	for _, object := range columns {
		if object >= 0 {
			has[object] = true
		}
	}
	var matches []string
	for at, c := range row {
		if object := t.objects.within(c.Text); columns[at] == unused && object >= 0 && !has[object] {
			columns[at], matches = object, append(matches, fault.Quote(c.Text)+" is "+t.objects.names[object])
		}
	}
	if matches != nil {
		t.note("Columns are matched by the names within their headings: %s.", examples(matches))
	}
}

// takeNumbered accepts a header that numbers all the objects from 0 or 1, as in 0,1,2 or rate2,rate1.
func (t *Table) takeNumbered(row sheet.Row) (bool, error) {
	k := len(t.objects.names)
	byStem := map[string][]int{}
	for at, c := range row {
		bare, _ := cutBracket(c.Text)
		if stem, number := cutNumber(bare); number >= 0 {
			byStem[stem] = append(byStem[stem], at)
		}
	}
	for _, c := range row {
		bare, _ := cutBracket(c.Text)
		stem, _ := cutNumber(bare)
		places := byStem[stem]
		if len(places) != k || k < 2 || count(row, isRate) > 0 && (stem != "" || count(row, isRate) > k || !t.isHeaderOfNumbers(row)) {
			continue
		}
		numbers := make([]int, k)
		for i, at := range places {
			bare, _ := cutBracket(row[at].Text)
			_, numbers[i] = cutNumber(bare)
		}
		sorted := slices.Sorted(slices.Values(numbers))
		if sorted[0] > 1 || sorted[k-1]-sorted[0] != k-1 || len(slices.Compact(sorted)) < k {
			return false, nil
		}
		columns := slices.Repeat([]int{unused}, len(row))
		for i, at := range places {
			columns[at] = numbers[i] - sorted[0]
		}
		t.note("Line %d is taken as a header that numbers the objects from %d, in the code's order: %s.", row[0].Line, sorted[0], examples(t.objects.names))
		return true, t.takeHeader(row, columns)
	}
	return false, nil
}

// isHeaderOfNumbers looks for a sign that a row of numbers is no scenario: a word that heads labels
// or stands above a number or last, or more numbers than would count up by chance.
func (t *Table) isHeaderOfNumbers(row sheet.Row) bool {
	const tooLongForChance = 8
	if len(t.titles) > 0 && len(t.titles[len(t.titles)-1]) == len(row) {
		return false
	}
	for at, c := range row {
		if !isRate(c) && (isLabel(c.Text) && (c.Text != "" || !isBlank(cellAt(t.below(), at))) || c.Text != "" && (isRate(cellAt(t.below(), at)) || at == len(row)-1)) {
			return true
		}
	}
	return len(t.objects.names) >= tooLongForChance
}

// takeHeader settles the columns that are no objects, and the unit.
func (t *Table) takeHeader(row sheet.Row, columns []int) error {
	names, below, first := t.objects.names, t.below(), map[int]int{}
	for at, object := range slices.Backward(columns) {
		if object >= 0 {
			first[object] = at
		}
	}
	for at, c := range row {
		// A column of text cannot be an object's, however it is headed.
		isText := !isBlank(cellAt(below, at)) && !isRate(cellAt(below, at))
		switch object := columns[at]; {
		case object >= 0 && first[object] < at:
			return t.failAt(c, "%s has two columns, %s and %s; keep one", fault.Quote(names[object]), fault.Quote(row[first[object]].Text), fault.Quote(c.Text))
		case object >= 0:
		case len(first) < len(names) && !isLabel(c.Text) && !sheet.IsTotal(c.Text) && !isText:
			return t.unknownObject(c)
		case !slices.Contains(columns, label) && !sheet.IsTotal(c.Text) && (c.Text != "" || at+1 < len(row) && columns[at+1] >= 0):
			columns[at] = label
		case c.Text != "":
			t.note("The column %s is not an object, and is ignored.", fault.Quote(c.Text))
		}
	}
	if len(first) < len(names) {
		t.note("%d of the %d objects have no column, so their demand is 0.", len(names)-len(first), len(names))
	}
	t.columns, t.header = columns, t.take().Row
	return t.takeUnits(row)
}

func (t *Table) unknownObject(c sheet.Cell) error {
	hint := fault.Suggest(c.Text, t.objects.names)
	if all := c.Text + strings.Join(t.objects.names, ""); hint == "" && utf8.RuneCountInString(all) < len(all) {
		hint = "; if names look garbled, choose the file's encoding"
	}
	return t.failAt(c, "no object is named %s; the objects are %s%s", fault.Quote(c.Text), examples(t.objects.names), hint)
}

// takeUnits requires one unit in all the headings of rates, and in any row of units under them.
func (t *Table) takeUnits(header sheet.Row) error {
	rows := []sheet.Row{header}
	if isUnitRow(t.look(0).Row) {
		rows = append(rows, t.take().Row)
		if count(rows[1], isRate) > 0 {
			t.note("Line %d is taken as a row of units.", rows[1][0].Line)
		}
	}
	for _, row := range rows {
		for at, object := range t.columns {
			if object < 0 {
				continue
			}
			if err := t.numbers.use(unitIn(cellAt(row, at).Text)); err != nil {
				return t.failAt(cellAt(row, at), "%s", fault.From(err).Message)
			}
		}
	}
	return nil
}

// takeInOrder accepts a number for each object, perhaps after a label, where no header names any.
func (t *Table) takeInOrder(row sheet.Row) (bool, error) {
	k := len(t.objects.names)
	skip := len(row) - k
	if skip < 0 || count(row[skip:], isRate) < k || skip-count(row[:skip], isBlank) > 1 {
		return false, nil
	}
	t.columns = slices.Repeat([]int{unused}, len(row))
	for object := range k {
		t.columns[skip+object] = object
	}
	header := t.headerAbove(row)
	if skip > 0 {
		t.columns[skip-1] = label
		if isRate(row[skip-1]) && (header == nil || !isLabel(header[skip-1].Text)) {
			return true, t.failAt(row[0], "this row has %d numbers for %d objects; if the first names the scenario, add a header that starts with scenario", k+1, k)
		}
	}
	if isTime(row[skip:]) {
		return true, t.failAt(row[skip], "%s looks like a time, and not a rate; add a header with time and the objects' names (%s)", fault.Quote(row[skip].Text), examples(t.objects.names))
	}
	if header == nil {
		if _, first := cutNumber(row[skip].Text); k > 1 && (first == 0 || first == 1) && countsUp(row[skip:], first) {
			t.note("Line %d counts up, and is read as a scenario. If it is a header, write the objects' names there.", row[0].Line)
		}
		return true, nil
	}
	for _, c := range header[skip:] {
		if !t.objects.areSymbols() || isLabel(c.Text) && c.Text != "" && len(c.Text) > 1 || sheet.IsTotal(c.Text) {
			return true, t.unknownObject(c)
		}
	}
	t.note("The header names no object, so the columns are taken in order: %s.", examples(t.objects.names))
	return true, t.takeUnits(header)
}

// headerAbove takes the last title, or the one above its units, if it has a word for each column of a row.
func (t *Table) headerAbove(row sheet.Row) sheet.Row {
	last := len(t.titles) - 1
	if last > 0 && isUnitRow(t.titles[last]) {
		t.ahead = slices.Insert(t.ahead, 0, line{Row: t.titles[last]})
		last--
	}
	if last < 0 || len(row) == 1 || len(t.titles[last]) != len(row) && (len(t.titles[last]) != len(t.objects.names) || len(t.titles[last]) == 1) {
		t.ahead = slices.DeleteFunc(t.ahead, func(l line) bool { return l.Row != nil && l.Row[0].Line < row[0].Line })
		return nil
	}
	header := slices.Concat(make(sheet.Row, len(row)-len(t.titles[last])), t.titles[last])
	t.titles = t.titles[:last]
	return header
}

func countsUp(row sheet.Row, first int) bool {
	for i, c := range row {
		if stem, number := cutNumber(c.Text); stem != "" || number != first+i {
			return false
		}
	}
	return true
}

// isTime spots seconds or milliseconds since 1970, from 2001 to 2065, before numbers that are far smaller.
func isTime(row sheet.Row) bool {
	const smallerBy = 4 // digits
	text := row[0].Text
	return (len(text) == 10 || len(text) == 13) && isDigits(text) && (text[0] == '1' || text[0] == '2') &&
		!slices.ContainsFunc(row[1:], func(c sheet.Cell) bool { return len(strings.Split(c.Text, ".")[0]) > len(text)-smallerBy })
}
