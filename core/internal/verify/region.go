package verify

import (
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// slice is the region along some axes, with the other objects at the held rates.
type slice struct {
	*system
	axes []int
	held []*big.Rat
	// outlines and checked keep what is known of lists of facets and of vertices, which an answer may repeat.
	outlines map[string]*outline
	checked  map[string]bool
}

// Region audits an answer of region. held is 0 on the axes.
//
// Prices show that the slice lies within the facets, and allocations that it holds the vertices.
// It is exactly the polytope of the facets if it holds all the vertices of that polytope.
func (a *Audit) Region(s System, axes []int, held []*big.Rat) {
	r, answer := &slice{a.open(s), axes, held, map[string]*outline{}, map[string]bool{}}, a.answer
	answer.field("axes").lists(axes)
	answer.field("names").names(r.namesOf(axes))
	r.admit(answer.field("witnesses"))
	if !answer.field("facets").given() {
		r.fail("the answer has no facets")
		return
	}
	isExact, empty := answer.field("exact").flag(), answer.field("empty")
	outer := r.checkOuter(answer.field("facets"))
	if isExact {
		r.checkInner(answer, answer.field("exact"))
	} else {
		r.checkLoose(answer)
	}
	if claimed := answer.field("outer"); claimed.given() {
		r.checkDescription(claimed, r.checkOuter(claimed.field("facets")))
	}
	if claimed := answer.field("inner"); claimed.given() {
		r.checkInner(claimed, claimed)
	}
	if (empty.flag() || isExact && empty.given()) && r.known(empty, outer) && empty.flag() != (outer.vertices == nil) {
		r.fail("empty does not agree with the facets")
	}
	for _, simplex := range answer.field("simplices").items() {
		r.checkSimplex(simplex, outer, isExact)
	}
}

// checkOuter checks that the slice lies within some facets.
func (r *slice) checkOuter(facets *claim) *outline {
	o := r.outlineOf(facets)
	if o.valid {
		return o
	}
	o.valid = true
	for i, facet := range o.facets {
		prices := o.list.items()[i].field("prices")
		if !prices.given() {
			r.doubt(facets, "a facet comes without the prices that prove it")
			continue
		}
		list := prices.numbers()
		worth := r.worth(list)
		if worth == nil {
			continue
		}
		r.covers(facets, list, r.spread(r.axes, facet.A))
		r.bills(facets, list, r.held, goal{
			amount: exact.Sub(worth, facet.B),
			missed: "of the " + worth.RatString() + " that the servers are worth, which leaves more than the facet's " + facet.B.RatString(),
		})
	}
	return o
}

// checkInner checks a polytope's description, and that the slice holds it. An inner one without facets is empty.
func (r *slice) checkInner(polytope, about *claim) {
	o := r.outlineOf(polytope.field("facets"))
	if polytope != r.answer && len(o.facets) == 0 {
		o = &outline{computed: true}
	}
	r.checkDescription(polytope, o)
	if r.known(about, o) {
		for _, vertex := range o.vertices {
			r.checkVertex(about, vertex)
		}
	}
}

// checkLoose checks an answer that is not exact: its vertices are only servable, and it has no volume or faces.
func (r *slice) checkLoose(answer *claim) {
	vertices := answer.field("vertices")
	for _, vertex := range r.points(vertices) {
		r.checkVertex(vertices, vertex)
	}
}

func (r *slice) checkVertex(about *claim, vertex []*big.Rat) {
	key := keyOf(vertex)
	if r.checked[key] {
		return
	}
	r.checked[key] = true
	demand := slices.Clone(r.held)
	for i, axis := range r.axes {
		demand[axis] = vertex[i]
	}
	r.servable(about, demand)
}

// points reads a list of points on the axes. It returns nil unless all are such.
func (r *slice) points(list *claim) (points [][]*big.Rat) {
	for _, item := range list.items() {
		point := item.numbers()
		if !r.onAxes(list, point) {
			return nil
		}
		points = append(points, point)
	}
	return points
}

// onAxes checks that there is one number for each axis, and that none is negative.
func (r *slice) onAxes(about *claim, numbers []*big.Rat) bool {
	fine := len(numbers) == len(r.axes) && exact.AtLeast(numbers, exact.Repeat(0, len(numbers)))
	if !fine {
		r.fail("%s: %s does not give each of the %d axes a number that is 0 or more", about.path, pointText(numbers), len(r.axes))
	}
	return fine
}

func keyOf(point []*big.Rat) string { return strings.Join(exact.Strings(point), " ") }

func (r *slice) checkSimplex(simplex *claim, outer *outline, isExact bool) {
	name, claimed := simplex.field("name").text(), simplex.field("intercepts")
	intercepts := claimed.numbers()
	if !r.onAxes(claimed, intercepts) {
		return
	}
	regular := func(total *big.Rat) { claimed.equalsAll(slices.Repeat([]*big.Rat{total}, len(r.axes))) }
	left := func(total *big.Rat) *big.Rat { return exact.Max(exact.Sub(total, exact.Sum(r.held)), new(big.Rat)) }
	switch p := r.paper(); {
	case name == api.InnerSimplex:
		r.checkIntercepts(claimed, intercepts, outer, isExact)
	case name == api.SmallestSimplex:
		if !r.known(claimed, outer) {
			return
		}
		total := new(big.Rat)
		for _, vertex := range outer.vertices {
			total = exact.Max(total, exact.Sum(vertex))
		}
		regular(total)
	case name == api.SumBoundSimplex && p != nil:
		regular(left(p.sumUpTo(p.r)))
	case name == api.EnclosingSimplex && p != nil:
		regular(left(p.enclosing()))
	default:
		r.fail("this system has no simplex named %s", fault.Quote(name))
	}
}

// checkIntercepts checks that they are servable and, of an exact region, the largest.
func (r *slice) checkIntercepts(claimed *claim, intercepts []*big.Rat, outer *outline, isExact bool) {
	for axis, intercept := range intercepts {
		corner := exact.Repeat(0, len(r.axes))
		corner[axis] = intercept
		r.checkVertex(claimed, corner)
	}
	if isExact && r.known(claimed, outer) && slices.ContainsFunc(outer.vertices, func(v []*big.Rat) bool { return !exact.AtLeast(intercepts, v) }) {
		r.fail("the region reaches beyond the intercepts %s of the inner simplex", pointText(intercepts))
	}
}
