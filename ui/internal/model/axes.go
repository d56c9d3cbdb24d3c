package model

import (
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/axes"
	"github.com/srr/srr/internal/read/shorthand"
	"github.com/srr/srr/internal/render/words"
)

// Objects has the names and orders of the code, which must be known.
func (m *Model) Objects() axes.Objects {
	return axes.Objects{Names: m.Code.Value.Objects, Orders: m.Code.Value.Orders}
}

// Axes lists the objects of each axis of the plot, from 0. If the setting cannot be used, they are the usual ones.
func (m *Model) Axes() ([][]int, error) {
	usual := m.openingAxes()
	given := shorthand.List[api.Object](m.State["axes"])
	if given == nil {
		return usual, nil
	}
	chosen, err := m.Objects().Read(given)
	if err == nil && len(chosen) > 3 {
		err = fault.Invalid("axes", "give up to three different objects, orders or groups")
	}
	if err != nil {
		return usual, err
	}
	return chosen, nil
}

// AxisText names an axis in the state.
func (m *Model) AxisText(members []int) string {
	if o := m.Objects(); len(members) > 1 && o.Orders != nil && slices.Equal(members, o.OfOrder(o.Orders[members[0]])) {
		return axes.OrderName(o.Orders[members[0]])
	}
	var names []string
	for _, object := range members {
		name := m.reference(object + 1)
		if len(members) > 1 && strings.ContainsAny(name, "+.") {
			name = string(api.ObjectAt(object + 1))
		}
		names = append(names, name)
	}
	return strings.Join(names, "+")
}

func (m *Model) setAxes(chosen [][]int) { m.set("axes", m.axesText(chosen)) }

func (m *Model) axesText(chosen [][]int) string {
	var names []string
	for _, members := range chosen {
		names = append(names, m.AxisText(members))
	}
	return strings.Join(names, ",")
}

// chooseAxis puts an object, an order or a group on an axis, or removes the third axis for no text.
// An axis that has some of its objects takes the replaced ones instead, or goes.
func (m *Model) chooseAxis(a Action) {
	chosen, _ := m.Axes()
	at := min(max(a.index(), 0), len(chosen), 2)
	read, err := m.Objects().Read([]api.Object{api.Object(a.Value)})
	if err != nil || len(read) > 1 {
		m.setAxes(chosen[:max(at, 1)])
		return
	}
	overlaps := func(other []int) bool {
		return slices.ContainsFunc(other, func(object int) bool { return slices.Contains(read[0], object) })
	}
	var next [][]int
	replaced := append(chosen, nil)[at]
	for i, members := range append(chosen, nil) {
		switch {
		case i == at:
			next = append(next, read[0])
		case members != nil && !overlaps(members):
			next = append(next, members)
		case members != nil && replaced != nil && !overlaps(replaced):
			next, replaced = append(next, replaced), nil
		}
	}
	m.setAxes(next)
}

// slice returns the plot's axes for a request, and the rates of the other objects. The rates on the
// axes stay out, so that dragging the point does not repeat the request.
func (m *Model) slice() (given []api.Object, held api.Rates, err error) {
	chosen, err := m.Axes()
	rates := m.Demand()
	for _, members := range chosen {
		given = append(given, api.ObjectAt(members[0]+1))
		for _, object := range members {
			rates[object] = "0"
		}
		for _, object := range members[1:] {
			given[len(given)-1] = api.Group(given[len(given)-1], api.ObjectAt(object+1))
		}
	}
	held.Named = map[api.Object]api.Number{}
	for i, rate := range rates {
		if rate != "0" {
			held.Named[api.ObjectAt(i+1)] = api.Number(rate)
		}
	}
	return given, held, err
}

// Total returns the total rate of some objects, as typed if there is one, and whether they share it evenly.
func Total(demand []string, members []int) (total string, even bool) {
	first := demand[members[0]]
	if len(members) == 1 {
		return first, true
	}
	even = !slices.ContainsFunc(members, func(object int) bool { return demand[object] != first })
	sum := exact.Mul(words.Rat(first), exact.Int(len(members)))
	if !even {
		sum.SetInt64(0)
		for _, object := range members {
			sum.Add(sum, words.Rat(demand[object]))
		}
	}
	if short := rateText(exact.Float(sum), 6); words.Rat(short).Cmp(sum) == 0 {
		return short, even
	}
	return sum.RatString(), even
}

// spread gives some objects even shares of a total.
func spread(demand []string, members []int, total string) {
	if len(members) > 1 {
		total = exact.Quo(words.Rat(total), exact.Int(len(members))).RatString()
	}
	for _, object := range members {
		demand[object] = total
	}
}
