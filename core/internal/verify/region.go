package verify

import (
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// Slice is the region along some axes, with the other objects at the held rates. An axis is the total
// rate of some objects, in ascending order, spread evenly over them. Held is 0 on those.
type Slice struct {
	Axes  [][]int
	Names []string
	Held  []*big.Rat
}

// slice is a Slice under audit.
type slice struct {
	*system
	Slice
	// outlines and checked keep what is known of lists of facets and of vertices, which an answer may repeat.
	outlines map[string]*outline
	checked  map[string]bool
}

// openSlice also checks the fields in which an answer repeats the axes.
func (a *Audit) openSlice(s System, along Slice) *slice {
	r := &slice{a.open(s), along, map[string]*outline{}, map[string]bool{}}
	var firsts []int
	for _, members := range r.Axes {
		firsts = append(firsts, members[0])
	}
	a.answer.field("axes").lists(firsts)
	a.answer.field("names").names(r.Names)
	if groups := a.answer.field("groups"); groups.given() && !slices.EqualFunc(groups.items(), r.Axes, func(c *claim, members []int) bool { return slices.Equal(c.indexes(), members) }) {
		r.fail("groups does not agree with the request")
	}
	r.admit(a.answer.field("witnesses"))
	return r
}

// wholeAxes is the most on which the vertices of all the facets are sought, where those of a chamber would do.
const wholeAxes = 4

// Region audits an answer of region.
//
// Prices show that the slice lies within the facets, and allocations that it holds the vertices.
// It is exactly the polytope of the facets if it holds all the vertices of that polytope.
func (a *Audit) Region(s System, along Slice) {
	r, answer := a.openSlice(s, along), a.answer
	symmetries := r.symmetries(answer.field("symmetries"))
	r.admitAveraged(answer.field("witnesses").field("averaged"), symmetries)
	o, isExact, count := r.readOrbits(answer, symmetries), answer.field("exact").flag(), answer.field("facetCount")
	if count.given() && !isExact {
		r.fail("only an exact region has a facetCount")
	}
	if o != nil && isExact && len(r.Axes) > wholeAxes {
		count.equals(new(big.Rat).SetInt(o.count))
		o.checkWhole(answer)
		return
	}
	if !answer.field("facets").given() {
		if r.Unchecked == nil {
			r.fail("the answer has no facets")
		}
		return
	}
	empty, outer := answer.field("empty"), r.checkOuter(answer.field("facets"))
	count.equals(exact.Int(len(outer.facets)))
	if o != nil && isExact {
		o.checkExpansion(answer.field("facets"), outer.facets)
	} else if o != nil {
		o.checkCorners()
	}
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
		r.checkFacet(facets, facet, prices.numbers())
	}
	return o
}

// checkFacet checks that prices prove an inequality on the axes, whose coefficients are not negative.
func (r *slice) checkFacet(about *claim, facet Limit, prices []*big.Rat) {
	worth := r.worth(prices)
	if worth == nil {
		return
	}
	weights := r.spread(nil, nil)
	for axis, members := range r.Axes {
		if len(members) == 1 {
			weights[members[0]] = facet.A[axis]
		} else if facet.A[axis].Sign() > 0 {
			r.bills(about, prices, r.demandAt(r.spread(nil, nil), exact.Unit(axis, len(r.Axes))), goal{
				amount: facet.A[axis], missed: "for each unit of " + r.Names[axis] + ", less than its coefficient " + facet.A[axis].RatString(),
			})
		}
	}
	r.covers(about, prices, weights)
	r.bills(about, prices, r.Held, goal{
		amount: exact.Sub(worth, facet.B),
		missed: "of the " + worth.RatString() + " that the servers are worth, which leaves more than the facet's " + facet.B.RatString(),
	})
}

// demandAt spreads a point over the objects of the axes, beside some other rates.
func (r *slice) demandAt(others, point []*big.Rat) []*big.Rat {
	demand := slices.Clone(others)
	for axis, members := range r.Axes {
		for _, object := range members {
			demand[object] = exact.Quo(point[axis], exact.Int(len(members)))
		}
	}
	return demand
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
	r.servable(about, r.demandAt(r.Held, vertex))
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
	fine := len(numbers) == len(r.Axes) && exact.AtLeast(numbers, exact.Repeat(0, len(numbers)))
	if !fine {
		r.fail("%s: %s does not give each of the %d axes a number that is 0 or more", about.path, pointText(numbers), len(r.Axes))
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
	regular := func(total *big.Rat) { claimed.equalsAll(slices.Repeat([]*big.Rat{total}, len(r.Axes))) }
	left := func(total *big.Rat) *big.Rat { return exact.Max(exact.Sub(total, exact.Sum(r.Held)), new(big.Rat)) }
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

// checkIntercepts checks that they are the largest of an exact region, and otherwise servable.
func (r *slice) checkIntercepts(claimed *claim, intercepts []*big.Rat, outer *outline, isExact bool) {
	if !isExact {
		for axis, intercept := range intercepts {
			r.checkVertex(claimed, exact.Scaled(exact.Unit(axis, len(r.Axes)), intercept))
		}
		return
	}
	if !r.known(claimed, outer) {
		return
	}
	if outer.vertices == nil {
		r.fail("an empty region has no inner simplex")
	}
	largest := exact.Repeat(0, len(r.Axes))
	for _, vertex := range outer.vertices {
		for axis, x := range vertex {
			largest[axis] = exact.Max(largest[axis], x)
		}
	}
	claimed.equalsAll(largest)
}
