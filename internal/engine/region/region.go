// Package region computes the service rate region as a polytope.
//
// It carves the region from outside. Each vertex of the current polytope is put to the solver,
// which either serves it or returns prices that cut it off. When every vertex is served, the
// polytope is the region. Regions have far fewer facets than vertices, so this keeps the
// intermediate polytopes much smaller than growing the region from inside would.
package region

import (
	"math"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Region is a slice of the service rate region. A polytope without vertices is empty.
type Region struct {
	// Outer contains the slice, and Inner lies within it. They are the same if Exact.
	Outer, Inner polytope.Polytope
	Exact        bool
	// Prices has the proof of each facet of Outer. Every set of an axis object costs at least its
	// coefficient, and the worth of the servers less the least cost of the held rates is the bound.
	Prices [][]*big.Rat
}

// cut is an inequality on the axes, with its prices.
type cut struct {
	a      []*big.Rat
	b      *big.Rat
	prices []*big.Rat
}

type carver struct {
	solver *rate.Solver
	axes   []int
	held   []*big.Rat
	// room is a proven multiple of the held rates that can be served, or nil if there are none.
	// If it is 1 or more, base serves them.
	room *big.Rat
	base []rate.Share
	// whole has the allocations of the vertices that are served, and partial those of the points short of the others.
	whole, partial *rate.Witnesses

	cuts      []cut
	served    []polytope.Point
	budget    *work.Budget
	bracketed bool
}

// Of returns the slice along some objects, with the others at the held rates. held is 0 on the axes.
// The witnesses get allocations that serve the vertices of Inner.
func Of(solver *rate.Solver, axes []int, held []*big.Rat, witnesses *rate.Witnesses, budget *work.Budget) Region {
	c := &carver{solver: solver, axes: axes, held: held, whole: witnesses, partial: witnesses.Part(1), budget: budget.Part(budget.Left() - budget.Left()/8)}
	if len(exact.Support(held)) > 0 {
		base := c.scale(held)
		if base.Upper.Cmp(exact.Int(1)) < 0 {
			return c.empty(base)
		}
		c.room, c.base = base.Lower, base.Allocation
		witnesses.AddAllocation(c.base)
	}
	// Every request reads at least one column. The 1 keeps the simplex from being a point.
	total := exact.Sum(solver.Capacity)
	c.cuts = []cut{{exact.Repeat(1, len(axes)), total, exact.Repeat(1, len(solver.Capacity))}}
	carving := polytope.NewCarving(len(axes), exact.Add(total, exact.Int(1)))
	first, _ := polytope.NewHalfspace(c.cuts[0].a, total, 0)
	carving.Cut(first, budget.Overdraft(math.MaxInt32))

	r := Region{Exact: c.carve(carving), Outer: carving.Polytope()}
	for _, facet := range r.Outer.Facets {
		r.Prices = append(r.Prices, c.cuts[facet.Tag].pricesFor(facet))
	}
	switch {
	case r.Exact:
		r.Inner = r.Outer
	case c.room == nil || c.room.Cmp(exact.Int(1)) >= 0:
		r.Inner = polytope.Hull(len(axes), c.served, budget.Overdraft(work.Finishing))
		witnesses.AddAll(c.partial)
	}
	return r
}

// scale solves with half the budget, in the hope of an exact answer. After a bracket it takes
// less, since there will be more of them.
func (c *carver) scale(demand []*big.Rat) rate.Result {
	parts := int64(2)
	if c.bracketed {
		parts = int64(2*len(c.axes) + 2)
	}
	result := c.solver.Scale(demand, c.budget.Part(c.budget.Left()/parts))
	c.bracketed = c.bracketed || !result.Exact()
	c.budget.Spend(int64(20_000 + 1000*(len(demand)+len(result.Prices))))
	return result
}

// empty states 0 ≤ −1, with the prices at which the held rates cost more than the servers are worth.
func (c *carver) empty(base rate.Result) Region {
	proof := c.cutAt(base)
	h, factor := polytope.NewHalfspace(exact.Repeat(0, len(c.axes)), proof.b, 0)
	return Region{Exact: true, Outer: polytope.Polytope{Facets: []polytope.Halfspace{h}}, Prices: [][]*big.Rat{exact.Scaled(base.Prices, factor)}}
}

// stepsToUseACut lets a cut that has been paid for be made, though the budget is gone.
const stepsToUseACut = 1_000_000

// carve reports whether every vertex ended up served.
func (c *carver) carve(carving *polytope.Carving) bool {
	one, nearly := exact.Int(1), big.NewRat(99, 100)
	settled := c.room == nil || c.room.Cmp(one) >= 0
	for vertex := carving.NextVertex(c.budget); vertex != nil; vertex = carving.NextVertex(c.budget) {
		if len(exact.Support(vertex)) == 0 {
			continue
		}
		// The vertices on the axes come first and are always tried, so that Inner has its intercepts.
		if c.budget.Exhausted() && (len(exact.Support(vertex)) > 1 || len(c.cuts) > 3*len(c.axes)) {
			return false
		}
		demand := slices.Clone(c.held)
		for i, object := range c.axes {
			demand[object] = vertex[i]
		}
		result := c.scale(demand)
		c.record(vertex, result)
		if result.Lower.Cmp(one) >= 0 {
			continue
		}
		// Bracketed prices could shave off slivers for ever.
		if !result.Exact() && result.Upper.Cmp(nearly) > 0 {
			settled = false
			continue
		}
		found := c.cutAt(result)
		if found.b.Sign() < 0 || exact.Dot(found.a, vertex).Cmp(found.b) <= 0 {
			settled = false
			continue
		}
		h, _ := polytope.NewHalfspace(found.a, found.b, len(c.cuts))
		c.cuts = append(c.cuts, found)
		if !carving.Cut(h, c.budget.Overdraft(stepsToUseACut)) {
			return false
		}
	}
	return settled
}

// record notes how far towards a vertex the servers are proven to reach, beside the held rates.
// The result serves t = Lower times both. For t < 1 < room, mixing (room − 1)/(room − t) of that with
// the rest of room × held serves just the held rates, and that part of t × vertex.
func (c *carver) record(vertex polytope.Point, result rate.Result) {
	one, t := exact.Int(1), result.Lower
	switch {
	case t.Cmp(one) >= 0:
		c.served = append(c.served, vertex)
		c.whole.AddAllocation(result.Allocation)
	case c.room == nil:
		c.served = append(c.served, exact.Scaled(vertex, t))
		c.partial.AddAllocation(result.Allocation)
	case c.room.Cmp(one) > 0:
		part := exact.Quo(exact.Sub(c.room, one), exact.Sub(c.room, t))
		c.served = append(c.served, exact.Scaled(vertex, exact.Mul(part, t)))
		if c.partial != nil {
			rest := exact.Mul(exact.Sub(one, part), c.room)
			c.partial.AddAllocation(slices.Concat(rate.Scaled(result.Allocation, part), rate.Scaled(c.base, rest)))
		}
	}
}

// cutAt takes the held rates' share out of the limit that a result's prices prove.
func (c *carver) cutAt(result rate.Result) cut {
	held := exact.Support(c.held)
	limit := c.solver.Limit(result, slices.Concat(c.axes, held), c.budget)
	for i, object := range held {
		limit.B = exact.Sub(limit.B, exact.Mul(limit.A[len(c.axes)+i], c.held[object]))
	}
	return cut{limit.A[:len(c.axes)], limit.B, limit.Prices}
}

// pricesFor rescales a cut's prices to a facet that came from it.
func (c cut) pricesFor(facet polytope.Halfspace) []*big.Rat {
	axis := slices.IndexFunc(facet.A, func(a *big.Int) bool { return a.Sign() > 0 })
	return exact.Scaled(c.prices, exact.Quo(new(big.Rat).SetInt(facet.A[axis]), c.a[axis]))
}
