// Package polytope is exact polyhedral computation, for polytopes in the positive orthant.
package polytope

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// set is a bit set that grows on demand.
type set []uint64

func (s set) with(i int) set {
	s = slices.Clone(s)
	for len(s) <= i/64 {
		s = append(s, 0)
	}
	s[i/64] |= 1 << (i % 64)
	return s
}

func (s set) has(i int) bool { return i/64 < len(s) && s[i/64]>>(i%64)&1 == 1 }

// meet stores s ∩ t in dst.
func (s set) meet(t, dst set) set {
	dst = dst[:0]
	for i := range min(len(s), len(t)) {
		dst = append(dst, s[i]&t[i])
	}
	return dst
}

func (s set) within(t set) bool {
	for i, word := range s {
		if word != 0 && (i >= len(t) || word&^t[i] != 0) {
			return false
		}
	}
	return true
}

func (s set) size() (size int) {
	for _, word := range s {
		size += bits.OnesCount64(word)
	}
	return size
}

func (s set) members() (members []int) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			members = append(members, 64*i+bits.TrailingZeros64(word))
		}
	}
	return members
}

// ray is an extreme ray, in coprime integers, with the constraints that it meets with equality.
type ray struct {
	vector []*big.Int
	tight  set
	value  *big.Int // under the constraint that is being added
	// A ray is offered once, and not while it is low.
	visited, low bool
}

func (r *ray) due() bool { return !r.visited && !r.low }

// cone is a pointed cone {x : c·x ≥ 0 for each constraint c}, kept by the double description method.
type cone struct {
	rays        []*ray
	constraints int
}

// mostCoordinates, over all rays, bounds memory where the budget alone would not.
const mostCoordinates = 500_000

// newCone starts from independent rays. Constraint i is the facet opposite ray i.
func newCone(vectors [][]*big.Int) *cone {
	c := &cone{constraints: len(vectors)}
	for i, vector := range vectors {
		r := &ray{vector: vector}
		for other := range vectors {
			if other != i {
				r.tight = r.tight.with(other)
			}
		}
		c.rays = append(c.rays, r)
	}
	return c
}

// cut adds a constraint. Out of budget, it returns false and leaves the cone as it was.
func (c *cone) cut(constraint []*big.Int, budget *work.Budget) bool {
	var inside, on, outside []*ray
	for _, r := range c.rays {
		r.value = exact.DotInt(constraint, r.vector)
		switch r.value.Sign() {
		case 1:
			inside = append(inside, r)
		case 0:
			on = append(on, r)
		default:
			outside = append(outside, r)
		}
	}
	budget.Spend(int64(len(c.rays) * (15*len(constraint) + 100)))
	var born []*ray
	for _, out := range outside {
		born = append(born, c.crossings(out, budget)...)
		if budget.Exhausted() || (len(born)+len(inside))*len(constraint) > mostCoordinates {
			return false
		}
	}
	for _, r := range slices.Concat(on, born) {
		r.tight = r.tight.with(c.constraints)
	}
	c.rays = slices.Concat(inside, on, born)
	c.constraints++
	return true
}

// crossings returns the rays at which the edges from an outside ray cross the new constraint.
// Two rays span an edge unless a third lies on all the constraints that they share.
func (c *cone) crossings(out *ray, budget *work.Budget) (born []*ray) {
	var near []*ray
	var shared set
	for _, r := range c.rays {
		shared = r.tight.meet(out.tight, shared)
		if r != out && shared.size() >= len(out.vector)-2 {
			near = append(near, r)
		}
	}
	steps := len(c.rays) * (6 + len(out.tight))
	for _, in := range near {
		if in.value.Sign() <= 0 {
			continue
		}
		shared = in.tight.meet(out.tight, shared)
		if third := slices.IndexFunc(near, func(r *ray) bool { return r != in && shared.within(r.tight) }); third >= 0 {
			steps += 4 * third
			continue
		}
		born = append(born, &ray{vector: between(in.vector, out.vector, in.value, out.value), tight: slices.Clone(shared)})
		steps += 4*len(near) + 200*len(out.vector)
	}
	budget.Spend(int64(steps))
	return born
}

// between returns the positive combination of a and b at which a linear function with the given values vanishes.
func between(a, b []*big.Int, atA, atB *big.Int) []*big.Int {
	vector := make([]*big.Int, len(a))
	var product big.Int
	for i := range vector {
		vector[i] = new(big.Int).Mul(atA, b[i])
		vector[i].Sub(vector[i], product.Mul(atB, a[i]))
	}
	vector, _ = exact.Reduce(vector)
	return vector
}
