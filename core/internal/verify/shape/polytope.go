// Package shape is the auditor's own polyhedral geometry: the vertices, facets and volume of a
// polytope {x ≥ 0 : a·x ≤ b for each of some inequalities}. It shares nothing with the solver's.
package shape

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Polytope keeps the extreme rays of the cone {(x, t) ≥ 0 : a·x ≤ b t}. A ray with t > 0 is the vertex
// x/t, and any other shows that the polytope is unbounded.
type Polytope struct {
	dimension int
	// planes are the forms that are not negative on the cone: the coordinates, t, then b t − a·x for each cut.
	planes [][]*big.Int
	rays   []ray
	budget *work.Budget
}

type ray struct {
	at []*big.Int
	on bitset // the planes on which it lies
}

// mostCoordinates, over all the rays, keeps the memory to some hundreds of megabytes.
const mostCoordinates = 4_000_000

// Orthant returns {x ≥ 0}. All work on it draws on the budget.
func Orthant(dimension int, budget *work.Budget) *Polytope {
	p := &Polytope{dimension: dimension, budget: budget}
	for i := range dimension + 1 {
		r := ray{at: slices.Repeat([]*big.Int{new(big.Int)}, dimension+1)}
		r.at[i] = big.NewInt(1)
		for other := range dimension + 1 {
			if other != i {
				r.on = r.on.with(other)
			}
		}
		p.planes, p.rays = append(p.planes, r.at), append(p.rays, r)
	}
	return p
}

// Cut adds a·x ≤ b, by Motzkin's double description: the new rays are where the edges from a ray
// that is kept to one that is cut off cross the plane. It returns false if the budget runs out.
func (p *Polytope) Cut(a []*big.Rat, b *big.Rat) bool {
	plane, _ := exact.Coprime(append(exact.Scaled(a, exact.Int(-1)), b))
	heights := make([]*big.Int, len(p.rays))
	var rays []ray
	for i, r := range p.rays {
		heights[i] = exact.DotInt(plane, r.at)
		if heights[i].Sign() == 0 {
			r.on = r.on.with(len(p.planes))
		}
		if heights[i].Sign() >= 0 {
			rays = append(rays, r)
		}
	}
	p.budget.Spend(int64(len(p.rays) * (20*len(plane) + 100)))
	for out, depth := range heights {
		if depth.Sign() >= 0 {
			continue
		}
		for _, in := range p.neighbours(out, func(in int) bool { return heights[in].Sign() > 0 }) {
			rays = append(rays, crossing(p.rays[in], p.rays[out], heights[in], depth, len(p.planes)))
			p.budget.Spend(int64(300 * len(plane)))
		}
		if p.budget.Exhausted() || len(rays)*len(plane) > mostCoordinates {
			return false
		}
	}
	p.planes, p.rays = append(p.planes, plane), rays
	return true
}

// neighbours lists the wanted rays that span an edge with a given one. Two rays do if no third lies
// on all the planes that they share, and those planes must number at least dimension − 1.
func (p *Polytope) neighbours(of int, wanted func(int) bool) []int {
	var candidates, found []int
	var shared []bitset
	for i, r := range p.rays {
		if i != of && r.on.overlap(p.rays[of].on) >= p.dimension-1 {
			candidates, shared = append(candidates, i), append(shared, r.on.and(p.rays[of].on))
		}
	}
	steps := len(p.rays) * (4 + len(p.planes)/64)
	for at, i := range candidates {
		if !wanted(i) {
			continue
		}
		third := 0
		for third < len(shared) && (third == at || !shared[at].within(shared[third])) {
			third++
		}
		if third == len(shared) {
			found = append(found, i)
		}
		steps += 4 * third
	}
	p.budget.Spend(int64(steps + 30*len(shared)))
	return found
}

func crossing(in, out ray, height, depth *big.Int, plane int) ray {
	at := make([]*big.Int, len(in.at))
	for i := range at {
		at[i] = new(big.Int).Mul(height, out.at[i])
		at[i].Sub(at[i], new(big.Int).Mul(depth, in.at[i]))
	}
	at, _ = exact.Reduce(at)
	return ray{at, in.on.and(out.on).with(plane)}
}

// Vertices lists the vertices, and reports whether the polytope is their hull. An empty one has none.
func (p *Polytope) Vertices() (vertices [][]*big.Rat, bounded bool) {
	for _, r := range p.rays {
		if t := r.at[p.dimension]; t.Sign() > 0 {
			vertices = append(vertices, exact.Scaled(exact.Rats(r.at[:p.dimension]), exact.Fraction(big.NewInt(1), t)))
		}
	}
	p.budget.Spend(int64(200 * len(p.rays) * p.dimension))
	return vertices, len(vertices) == len(p.rays) || vertices == nil
}
