package shape

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
)

// Everything here needs a polytope that is bounded and not empty, so that ray i is vertex i.

// incidence returns the set of all the vertices, and those on each plane.
func (p *Polytope) incidence() (whole bitset, planes []bitset) {
	holding := func(holds func(ray) bool) bitset {
		vertices := make(bitset, len(p.rays)/64+1)
		for v, r := range p.rays {
			if holds(r) {
				vertices[v/64] |= 1 << (v % 64)
			}
		}
		return vertices
	}
	for plane := range p.planes {
		planes = append(planes, holding(func(r ray) bool { return r.on.has(plane) }))
	}
	p.budget.Spend(int64(3 * len(p.rays) * len(p.planes)))
	return holding(func(ray) bool { return true }), planes
}

// facetsOf returns the vertices of each facet of a face, under the first plane that cuts that facet
// out, and nil under the other planes. The facets are the largest proper parts that lie on a plane.
func (p *Polytope) facetsOf(face bitset, planes []bitset) []bitset {
	var proper []int
	parts, facets := make([]bitset, len(planes)), make([]bitset, len(planes))
	for i, plane := range planes {
		if plane.overlap(face) > 0 && !face.within(plane) {
			parts[i], proper = plane.and(face), append(proper, i)
		}
	}
	for _, i := range proper {
		hidden := slices.ContainsFunc(proper, func(j int) bool { return parts[i].within(parts[j]) && (j < i || !parts[j].within(parts[i])) })
		if !hidden {
			facets[i] = parts[i]
		}
	}
	p.budget.Spend(int64(2*len(planes)*len(face) + len(proper)*(len(proper)+10)*(4+len(face)/4)))
	return facets
}

// Cuts is the number of cuts so far.
func (p *Polytope) Cuts() int { return len(p.planes) - p.dimension - 1 }

// Facets reports, for each cut, whether it is the first to give some facet.
func (p *Polytope) Facets() (isFacet []bool) {
	for _, facet := range p.facetsOf(p.incidence())[p.dimension+1:] {
		isFacet = append(isFacet, facet != nil)
	}
	return isFacet
}

// Summits lists the vertices that cannot move up any axis.
func (p *Polytope) Summits() (summits []int) {
	blocking := make([]bitset, p.dimension)
	for plane, form := range p.planes {
		for axis := range blocking {
			if form[axis].Sign() < 0 {
				blocking[axis] = blocking[axis].with(plane)
			}
		}
	}
	for v, r := range p.rays {
		if !slices.ContainsFunc(blocking, func(planes bitset) bool { return planes.overlap(r.on) == 0 }) {
			summits = append(summits, v)
		}
	}
	return summits
}

// Redundant returns the place of a cut that is no facet, or repeats one, or −1. A cut that holds
// every vertex makes the polytope flat, and so does not count.
func (p *Polytope) Redundant() int {
	whole, planes := p.incidence()
	facets := p.facetsOf(whole, planes)
	for i := p.dimension + 1; i < len(planes); i++ {
		repeats := func(plane []*big.Int) bool { return exact.Equal(exact.Rats(plane), exact.Rats(p.planes[i])) }
		if facets[i] == nil && (!whole.within(planes[i]) || slices.ContainsFunc(p.planes[:i], repeats)) {
			return i - p.dimension - 1
		}
	}
	return -1
}

// mostFaces bounds the memory of a volume.
const mostFaces = 1_000_000

// Volume returns nil if the budget runs out.
func (p *Polytope) Volume() *big.Rat {
	whole, planes := p.incidence()
	if slices.ContainsFunc(planes, whole.within) {
		return new(big.Rat)
	}
	return p.volume(whole, nil, planes, map[string]*big.Rat{})
}

// volume is Lasserre's recursion. The face's equations are in echelon form, and it is measured in the
// coordinates that lead none of them, which depend on the face alone. A facet brings one more equation,
// with leading coefficient c. The pyramid over it from an apex has the height slack(apex)/|c|.
func (p *Polytope) volume(face bitset, equations [][]*big.Rat, planes []bitset, known map[string]*big.Rat) *big.Rat {
	dimension, key := p.dimension-len(equations), face.key()
	switch {
	case dimension == 0:
		return exact.Int(1)
	case known[key] != nil:
		return known[key]
	case p.budget.Exhausted() || len(known) > mostFaces:
		return nil
	}
	apex, sum := face.first(), new(big.Rat)
	for i, facet := range p.facetsOf(face, planes) {
		if facet == nil || facet.has(apex) {
			continue
		}
		equation := p.eliminate(exact.Rats(p.planes[i][:p.dimension]), equations)
		base := p.volume(facet, append(slices.Clip(equations), equation), planes, known)
		if base == nil {
			return nil
		}
		at := p.rays[apex].at
		slack := exact.Fraction(exact.DotInt(p.planes[i], at), at[p.dimension])
		height := exact.Quo(slack, new(big.Rat).Abs(equation[leading(equation)]))
		sum.Add(sum, exact.Mul(height, base))
	}
	known[key] = exact.Quo(sum, exact.Int(dimension))
	return known[key]
}

// eliminate clears the equations' leading coordinates from a form, in place.
func (p *Polytope) eliminate(form []*big.Rat, equations [][]*big.Rat) []*big.Rat {
	for _, equation := range equations {
		lead := leading(equation)
		if form[lead].Sign() == 0 {
			continue
		}
		factor := exact.Quo(form[lead], equation[lead])
		for _, i := range exact.Support(equation) {
			form[i] = exact.Sub(form[i], exact.Mul(factor, equation[i]))
			p.budget.Spend(400)
		}
	}
	p.budget.Spend(int64(100 * len(form)))
	return form
}

func leading(form []*big.Rat) int {
	return slices.IndexFunc(form, func(c *big.Rat) bool { return c.Sign() != 0 })
}
