package region

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/engine/symmetry"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

type carver struct {
	*Slice
	// group is nil unless only its chamber is carved.
	group *symmetry.Group
	// whole has the allocations of the vertices that are served, and partial those of the points short of the others.
	whole, partial *rate.Witnesses

	cuts   []Cut
	served []polytope.Point
	budget *work.Budget
}

// isWall tags the halfspaces that bound a chamber. Any other tag is a place in cuts.
const isWall = -1

// carve returns a slice, or its part in a group's chamber.
func carve(slice *Slice, group *symmetry.Group, witnesses *rate.Witnesses, budget *work.Budget) Region {
	c := &carver{Slice: slice, group: group, whole: witnesses, partial: witnesses.Part(1), budget: budget.Part(budget.Left() - budget.Left()/8)}
	if c.Holds() {
		if base := c.ServeHeld(c.budget); base.Upper.Cmp(exact.Int(1)) < 0 {
			return c.empty(base)
		}
		witnesses.AddAllocation(c.base)
	}
	carving := c.start(budget.Unbounded())
	r := Region{Exact: c.run(carving), Outer: carving.Polytope()}
	for _, facet := range r.Outer.Facets {
		var prices []*big.Rat
		if facet.Tag != isWall {
			prices = c.cuts[facet.Tag].pricesFor(facet)
		}
		r.Prices = append(r.Prices, prices)
	}
	switch {
	case r.Exact:
		r.Inner = r.Outer
	case group == nil && (c.room == nil || c.room.Cmp(exact.Int(1)) >= 0):
		r.Inner = polytope.Hull(len(c.axes), c.served, budget.Overdraft(work.Finishing))
		witnesses.AddAll(c.partial)
	}
	r.measure(r.Inner.Vertices, r.Outer.Vertices)
	return r
}

func (c *carver) start(budget *work.Budget) *polytope.Carving {
	c.cuts = []Cut{c.FirstCut()}
	// The 1 keeps the simplex from being a point.
	carving := polytope.NewCarving(len(c.axes), exact.Add(c.cuts[0].B, exact.Int(1)))
	if c.group != nil {
		for _, wall := range c.group.Walls() {
			a := exact.Repeat(0, len(c.axes))
			a[wall[0]], a[wall[1]] = exact.Int(-1), exact.Int(1)
			h, _ := polytope.NewHalfspace(a, new(big.Rat), isWall)
			carving.Cut(h, budget)
		}
		carving.OnlySummits()
	}
	first, _ := polytope.NewHalfspace(c.cuts[0].A, c.cuts[0].B, 0)
	carving.Cut(first, budget)
	return carving
}

// empty states 0 ≤ −1, with the prices at which the held rates cost more than the servers are worth.
func (c *carver) empty(base rate.Result) Region {
	proof := c.CutAt(base, c.budget)
	h, factor := polytope.NewHalfspace(exact.Repeat(0, len(c.axes)), proof.B, 0)
	return Region{Exact: true, Empty: true, Outer: polytope.Polytope{Facets: []polytope.Halfspace{h}}, Prices: [][]*big.Rat{exact.Scaled(proof.Prices, factor)}}
}

// stepsToUseACut lets a cut that has been paid for be made, though the budget is gone.
const stepsToUseACut = 1_000_000

// run reports whether every vertex ended up served.
func (c *carver) run(carving *polytope.Carving) bool {
	one := exact.Int(1)
	settled := c.room == nil || c.room.Cmp(one) >= 0
	for vertex := carving.NextVertex(c.budget); vertex != nil; vertex = carving.NextVertex(c.budget) {
		if len(exact.Support(vertex)) == 0 {
			continue
		}
		// The vertices on the axes come first and are always tried, so that Inner has its intercepts.
		if c.budget.Exhausted() && (len(exact.Support(vertex)) > 1 || len(c.cuts) > 3*len(c.axes)) {
			return false
		}
		result := c.Scale(vertex, c.budget)
		point, allocation := c.Reach(vertex, result)
		if point != nil {
			c.served = append(c.served, point)
		}
		if result.Lower.Cmp(one) >= 0 {
			c.whole.AddAllocation(allocation)
			continue
		}
		c.partial.AddAllocation(allocation)
		found, cuts := c.CutOff(vertex, result, c.budget)
		if !cuts {
			settled = false
			continue
		}
		found = c.deepest(found, vertex)
		h, _ := polytope.NewHalfspace(found.A, found.B, len(c.cuts))
		c.cuts = append(c.cuts, found)
		if !carving.Cut(h, c.budget.Overdraft(stepsToUseACut)) {
			return false
		}
	}
	return settled
}

// deepest returns the image of a cut that a vertex of the chamber breaks most.
func (c *carver) deepest(cut Cut, vertex polytope.Point) Cut {
	if c.group == nil {
		return cut
	}
	images := c.group.Sorted(slices.Concat(cut.A, cut.Prices))
	c.budget.Spend(int64(300 * len(images) * len(vertex)))
	best := slices.MaxFunc(images, func(a, b []*big.Rat) int {
		return exact.Dot(vertex, a[:len(vertex)]).Cmp(exact.Dot(vertex, b[:len(vertex)]))
	})
	return cutOf(best, len(vertex), cut.B)
}

// pricesFor rescales a cut's prices to a facet that came from it.
func (c Cut) pricesFor(facet polytope.Halfspace) []*big.Rat {
	axis := slices.IndexFunc(facet.A, func(a *big.Int) bool { return a.Sign() > 0 })
	return exact.Scaled(c.Prices, exact.Quo(new(big.Rat).SetInt(facet.A[axis]), c.A[axis]))
}
