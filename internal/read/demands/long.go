package demands

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/sheet"
)

// long is the places of the columns in a table with a row for each object. Each column of rates,
// under each value of the keys, is a scenario.
type long struct {
	object      int
	keys, rates []int
}

// takeLong accepts such a table, with or without a header, and reads all of it.
func (t *Table) takeLong(row sheet.Row) (bool, error) {
	header, first := row, t.below()
	if count(row, isRate) > 0 {
		header, first = nil, row
	}
	l := long{object: t.objectColumn(header, first)}
	if l.object < 0 || header != nil && len(first) > len(header) || header == nil && len(t.titles) > 0 && len(t.titles[len(t.titles)-1]) == len(row) {
		return false, nil
	}
	var numeric, others []int
	for at := range max(len(header), len(first)) {
		heading, value := cellAt(header, at).Text, cellAt(first, at)
		switch {
		case at == l.object:
		case isHeading(heading, rateWords) && !isHeading(heading, "time timestamp") || unitIn(heading) != "" && !isLabel(heading):
			l.rates = append(l.rates, at)
		case isLabel(heading) && isHeading(heading, scenarioWords) && !isWide(header, first, l.object), isDate(value.Text), header == nil && !isRate(value) && !isBlank(value):
			l.keys = append(l.keys, at)
		case isRate(value) && !sheet.IsTotal(heading) && (header == nil || heading != "" && !isHeading(heading, indexWords)):
			numeric = append(numeric, at)
		default:
			others = append(others, at)
		}
	}
	if l.rates == nil {
		l.rates, numeric = numeric, nil
	}
	if l.rates == nil {
		return false, nil
	}
	for _, at := range slices.Concat(numeric, others) {
		if c := cellAt(header, at); c.Text != "" {
			t.note("The column %s is ignored.", fault.Quote(c.Text))
		}
	}
	t.columns = slices.Repeat([]int{unused}, max(len(header), len(first)))
	for _, at := range l.rates {
		t.columns[at] = 0
	}
	if header != nil {
		t.header = t.take().Row
	}
	if err := t.takeUnits(header); err != nil {
		return true, err
	}
	return true, t.gather(l)
}

// isWide reports that no heading names a rate and every other column has numbers, as under "object,day,night".
func isWide(header, first sheet.Row, object int) bool {
	return count(header, func(c sheet.Cell) bool { return isHeading(c.Text, rateWords+" time timestamp scenario") }) == 0 && count(first[object+1:], isRate) == len(header)-1
}

func isDate(text string) bool {
	return text != "" && isDigits(text[:1]) && (strings.Count(text, "-") > 1 || strings.Count(text, "/") > 1 || strings.Contains(text, ":"))
}

// objectColumn goes by the heading, or by a first value that is exactly an object's name, and returns −1 for none.
func (t *Table) objectColumn(header, first sheet.Row) int {
	hasRates := count(header, func(c sheet.Cell) bool { return isHeading(c.Text, rateWords) }) > 0
	for at, c := range first {
		heading := cellAt(header, at).Text
		_, isName := t.objects.exact[c.Text]
		isObject := t.objects.named(c.Text) >= 0 || t.objects.within(c.Text) >= 0
		if isHeading(heading, objectWords) && !isHeading(heading, rateWords) && (isObject || hasRates && len(first) > 1) && !isNumbered(heading) ||
			!isRate(c) && !isHeading(heading, scenarioWords) && (isName || isObject && hasRates) {
			return at
		}
	}
	return -1
}

func isNumbered(heading string) bool {
	_, number := cutNumber(heading)
	return number >= 0
}

// reading is a cell of rates, before its object is known.
type reading struct {
	who  sheet.Cell
	rate api.Number
}

type gathered struct {
	Scenario
	readings []reading
}

func (t *Table) gather(l long) error {
	var scenarios []*gathered
	byName, ids, cells := map[string]*gathered{}, map[int]bool{}, 0
	for {
		row, broken, err := t.nextRow(l.object)
		switch {
		case errors.Is(err, io.EOF):
			return t.queue(scenarios, ids)
		case err != nil:
			return err
		case row == nil:
			// Nothing says which scenario lacks this row.
			return broken.Err
		}
		cells += len(l.rates)
		if err := limit.TableCells.Check(t.field, cells); err != nil {
			return err
		}
		who := cellAt(row, l.object)
		if stem, id := cutNumber(who.Text); stem == "" && id >= 0 && t.objects.named(who.Text) < 0 {
			ids[id] = true
		}
		for _, at := range l.rates {
			name := t.nameOf(l, row, at)
			s := byName[name]
			if s == nil {
				s = &gathered{Scenario: Scenario{Line: row[0].Line, Name: name}}
				byName[name], scenarios = s, append(scenarios, s)
			}
			rate, err := t.rate(cellAt(row, at), who.Text)
			if len(row) > len(t.columns) {
				err = t.wrongLength(row, len(t.columns))
			}
			if s.Err == nil {
				s.readings, s.Err = append(s.readings, reading{who, rate}), err
			}
		}
	}
}

func (t *Table) nameOf(l long, row sheet.Row, rate int) string {
	var parts []string
	for _, at := range l.keys {
		parts = append(parts, cellAt(row, at).Text)
	}
	if len(l.rates) > 1 && t.header == nil {
		parts = append(parts, "column "+strconv.Itoa(rate+1))
	} else if len(l.rates) > 1 || l.keys == nil {
		parts = append(parts, cellAt(t.header, rate).Text)
	}
	return strings.Join(parts, " ")
}

// queue settles whether ids count from 0 or 1. Each demand is written out only when it is asked for.
func (t *Table) queue(scenarios []*gathered, ids map[int]bool) error {
	k, firstID := len(t.objects.names), t.objects.firstNumber()
	switch {
	case ids[0]:
		firstID = 0
	case ids[k]:
		firstID = 1
	case len(ids) > 0 && firstID < 0:
		return fault.Invalid(t.field, "the objects have numbers, which may count from 0 or from 1; use their names (%s), or add a row for the first or the last", examples(t.objects.names))
	}
	if len(ids) > 0 {
		t.note("The objects are taken to be numbered from %d, in the code's order: %s.", firstID, examples(t.objects.names))
	}
	for _, s := range scenarios {
		t.pending = append(t.pending, func() Scenario { return t.spread(s, firstID) })
	}
	return nil
}

func (t *Table) spread(s *gathered, firstID int) Scenario {
	s.Demand = make([]api.Number, len(t.objects.names))
	for i := 0; i < len(s.readings) && s.Err == nil; i++ {
		who := s.readings[i].who
		object := t.objects.named(who.Text)
		if stem, id := cutNumber(who.Text); object < 0 && stem == "" && id >= 0 {
			object = id - firstID
		} else if object < 0 {
			object = t.objects.within(who.Text)
			if object >= 0 {
				t.note("%s is taken for %s.", fault.Quote(who.Text), t.objects.names[object])
			}
		}
		switch {
		case object < 0 || object >= len(s.Demand):
			s.Err = t.unknownObject(who)
		case s.Demand[object] != "":
			s.Err = t.failAt(who, "%s has a second rate in this scenario; add them up, or head the column that tells them apart with scenario or time", fault.Quote(who.Text))
		default:
			s.Demand[object] = s.readings[i].rate
		}
	}
	for object, rate := range s.Demand {
		if rate == "" && s.Err == nil {
			s.Demand[object] = "0"
			t.note("An object with no row in a scenario has no demand there.")
		}
	}
	done := s.Scenario
	s.Demand, s.readings = nil, nil
	return done
}
