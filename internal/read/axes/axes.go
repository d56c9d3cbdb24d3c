// Package axes reads the axes of a region. An axis is an object, or the total rate of several.
package axes

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/naming"
)

// Objects is the objects of a code. Orders is nil unless it is a Reed–Muller code.
type Objects struct {
	Names  []string
	Orders []int
	// Stripes names those of a cluster, each of which has as many objects.
	Stripes []string
}

const field = "axes"

// Everything lists the objects, from 0.
func (o Objects) Everything() []int { return naming.Span(0, len(o.Names)-1) }

// Find returns the object that a text names, or all those of an order or a stripe.
func (o Objects) Find(find func(inField, text string) (int, error), inField, text string) ([]int, error) {
	if len(o.Stripes) > 0 && o.Names[0] != o.Stripes[0] {
		// A stripe's first object is named after it, which spares a search through the stripes. Its name comes before an object's number.
		first, each := strings.TrimPrefix(o.Names[0], o.Stripes[0]), len(o.Names)/len(o.Stripes)
		if object, err := find(inField, strings.TrimSpace(text)+first); err == nil && object%each == 0 {
			return naming.Span(object, object+each-1), nil
		}
	}
	object, unknown := find(inField, text)
	if unknown == nil {
		return []int{object}, nil
	}
	if members, isOrder, err := o.order(inField, text); isOrder {
		return members, err
	}
	return nil, unknown
}

// Read returns the objects of each axis, from 0. A nil list gives each object an axis.
func (o Objects) Read(given []api.Object) (axes [][]int, err error) {
	if given == nil {
		return slices.Collect(slices.Chunk(o.Everything(), 1)), nil
	}
	if len(given) == 0 {
		return nil, fault.Invalid(field, "name at least one object, or leave this out for all")
	}
	r := reader{o, naming.Lookup(o.Names), make([]bool, len(o.Names))}
	for _, axis := range given {
		parts := []api.Object{axis}
		if _, err := r.find(field, string(axis)); err != nil && strings.EqualFold(string(axis), "orders") && o.Orders != nil {
			parts = nil
			for order := range slices.Max(o.Orders) + 1 {
				parts = append(parts, api.Object(OrderName(order)))
			}
		}
		for _, part := range parts {
			members, err := r.axis(part)
			if err != nil {
				return nil, err
			}
			axes = append(axes, members)
		}
	}
	return axes, nil
}

type reader struct {
	Objects
	find  func(inField, text string) (int, error)
	taken []bool
}

func (r reader) axis(given api.Object) (members []int, err error) {
	terms := given.Members()
	// An object's own name comes first, whatever signs it holds.
	if _, err := r.find(field, string(given)); err != nil && terms == nil {
		for text := range strings.SplitSeq(string(given), "+") {
			terms = append(terms, api.Object(strings.TrimSpace(text)))
		}
	} else if terms == nil {
		terms = []api.Object{given}
	}
	for _, term := range terms {
		objects, err := r.term(string(term))
		if err != nil {
			return nil, err
		}
		for _, object := range objects {
			if r.taken[object] {
				return nil, fault.Invalid(field, "%s is given twice; keep one", r.Names[object])
			}
			r.taken[object], members = true, append(members, object)
		}
	}
	slices.Sort(members)
	return members, nil
}

// term reads an object, an order, or a range such as c..f.
func (r reader) term(text string) ([]int, error) {
	members, unknown := r.Find(r.find, field, text)
	from, to, isRange := strings.Cut(text, "..")
	if unknown == nil || !isRange {
		return members, unknown
	}
	first, err := r.find(field, from)
	if err != nil {
		return nil, err
	}
	last, err := r.find(field, to)
	if err != nil {
		return nil, err
	}
	if naming.IsNumber(from) && naming.IsNumber(to) {
		return naming.Span(first, last), nil
	}
	return naming.Between(field, r.Names, first, last)
}

// OrderName is the name of the total rate of one order.
func OrderName(order int) string { return "order" + strconv.Itoa(order) }

// order returns the objects of an order, if a text has the form of its name.
func (o Objects) order(inField, text string) (members []int, isOrder bool, err error) {
	digits, isOrder := strings.CutPrefix(strings.ToLower(text), "order")
	order, notNumber := strconv.Atoi(strings.TrimSpace(digits))
	switch {
	case !isOrder || notNumber != nil && digits != "s":
		return nil, false, nil
	case o.Orders == nil:
		return nil, true, fault.Invalid(inField, "only a code named rm(r,m) has orders; list the objects, as in a+b")
	case notNumber != nil || !slices.Contains(o.Orders, order):
		return nil, true, fault.Invalid(inField, "there is no %s here; use order0 to order%d", fault.Quote(text), slices.Max(o.Orders))
	}
	return o.OfOrder(order), true, nil
}

// OfOrder lists the objects of an order.
func (o Objects) OfOrder(order int) (members []int) {
	for object, own := range o.Orders {
		if own == order {
			members = append(members, object)
		}
	}
	return members
}

// Grouped reports whether any axis has several objects.
func Grouped(axes [][]int) bool {
	return slices.ContainsFunc(axes, func(members []int) bool { return len(members) > 1 })
}

// Labels names the axes, so that each can stand as a term of an inequality.
func (o Objects) Labels(axes [][]int) (labels []string) {
	const mostWritten = 4
	for _, members := range axes {
		var names []string
		for _, object := range members {
			names = append(names, o.Names[object])
		}
		first, last := members[0], members[len(members)-1]
		between, _ := naming.Between("", o.Names, first, last)
		switch {
		case o.Orders != nil && Grouped(axes) && slices.Equal(members, o.OfOrder(o.Orders[first])):
			labels = append(labels, OrderName(o.Orders[first]))
		case len(members) == 1:
			labels = append(labels, names[0])
		case len(members) >= mostWritten && slices.Equal(members, between):
			labels = append(labels, "("+o.Names[first]+"+…+"+o.Names[last]+")")
		default:
			labels = append(labels, "("+strings.Join(names, "+")+")")
		}
	}
	return labels
}
