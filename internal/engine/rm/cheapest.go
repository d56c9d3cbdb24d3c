package rm

import (
	"math/bits"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// SecondWeight is at most the weight of any dual word that is neither 0 nor a flat of dimension r + 1.
// By Kasami and Tokura, no word of a Reed–Muller code weighs strictly between d and 1.5 d.
func (c Code) SecondWeight() int { return 3 << c.R }

// CheapestByFlats returns the cheapest of S and the sets S ⊕ F, for the flats F of dimension r + 1 < m.
// It returns nil if the budget runs out.
//
// S ⊕ F costs the price of S, plus the total over F of the prices with those of S negated. That total
// is the mean of the Walsh coefficients of the equations that F satisfies, each with the sign that F gives it.
func (c Code) CheapestByFlats(prices []int64, monomial int, budget *work.Budget) []int {
	s := flatSearch{spectrum: slices.Clone(prices), equations: 1 << (c.M - c.R - 1), budget: budget}
	for _, point := range Smallest(monomial) {
		s.spectrum[point] *= -1
	}
	for half := 1; half < len(prices); half *= 2 {
		for u := range s.spectrum {
			if u&half == 0 {
				s.spectrum[u], s.spectrum[u+half] = s.spectrum[u]+s.spectrum[u+half], s.spectrum[u]-s.spectrum[u+half]
			}
		}
	}
	s.order, s.rank = make([]int, len(prices)), make([]int, len(prices))
	for u := range s.order {
		s.order[u] = u
	}
	slices.SortStableFunc(s.order[1:], func(u, v int) int { return int(min(max(s.size(v)-s.size(u), -1), 1)) })
	for place, u := range s.order {
		s.rank[u] = place
	}
	budget.Spend(int64(12 * c.M * len(prices)))
	if !s.extend(append(make([]equation, 0, s.equations), equation{0, 1}), s.spectrum[0], 1) {
		return nil
	}
	var set []int
	for point := range prices {
		inFlat := s.best != nil && !slices.ContainsFunc(s.best, func(e equation) bool { return bits.OnesCount(uint(e.u&point))%2 == 0 != (e.sign > 0) })
		if inFlat != (point&^monomial == 0) {
			set = append(set, point)
		}
	}
	return set
}

// equation says that (−1)^(u·x) is sign at every point x of a flat.
type equation struct {
	u    int
	sign int64
}

type flatSearch struct {
	spectrum []int64
	// order lists 0, and then the other u from the largest coefficient down. rank is its inverse.
	order, rank []int
	equations   int
	// best is the flat with the least sum so far, or nil while none is below 0.
	best   []equation
	least  int64
	budget *work.Budget
}

func (s *flatSearch) size(u int) int64 { return max(s.spectrum[u], -s.spectrum[u]) }

// extend halves a flat by each equation from a place in the order on. It takes the new equation to be
// the earliest of all that are still to come, so none of those can lower the sum by more than it does.
func (s *flatSearch) extend(flat []equation, sum int64, from int) bool {
	if len(flat) == s.equations {
		if sum < s.least {
			s.best, s.least = slices.Clone(flat), sum
		}
		return true
	}
	for place := from; place < len(s.order) && sum-int64(s.equations-len(flat))*s.size(s.order[place]) < s.least; place++ {
		u := s.order[place]
		if !s.budget.Spend(int64(10 + 4*len(flat))) {
			return false
		}
		if slices.ContainsFunc(flat, func(e equation) bool { return s.rank[e.u^u] < place }) {
			continue
		}
		for _, sign := range [2]int64{1, -1} {
			half, total := flat, sum
			for _, e := range flat {
				half, total = append(half, equation{e.u ^ u, e.sign * sign}), total+e.sign*sign*s.spectrum[e.u^u]
			}
			if !s.extend(half, total, place+1) {
				return false
			}
		}
	}
	return true
}
