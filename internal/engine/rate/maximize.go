package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Maximize finds the largest Σ weights_i λ_i, for weights that are not negative. Under the prices
// every set of an object costs at least its weight, and the servers are worth Upper.
func (s *Solver) Maximize(weights []*big.Rat, budget *work.Budget) Result {
	objects := exact.Support(weights)
	servable := s.Servable(objects, budget)
	heaviest := slices.MaxFunc(weights, (*big.Rat).Cmp)
	objects = slices.DeleteFunc(objects, func(object int) bool { return s.starts[object].none })
	if len(objects) == 0 {
		return Result{Lower: new(big.Rat), Upper: new(big.Rat), Prices: s.serverPrices(s.freeRows(), exact.Int(1), heaviest)}
	}
	bound := func(p proof) *big.Rat {
		if factor := p.coverFactor(weights); factor != nil {
			return exact.Mul(factor, s.worth(p))
		}
		return nil
	}
	found := finding{lower: new(big.Rat)}
	if len(servable) == len(objects) && s.fitsSimplex(budget) {
		found = s.maximizeExactly(objects, weights, s.simplexShare(budget))
	}
	if !found.optimal {
		found.proofs = append(found.proofs, s.stockProofs(objects, budget)...)
		if len(servable) > 0 {
			// Descent deals in allocations of value 1.
			if found.lower.Sign() > 0 {
				found.allocation = scaled(found.allocation, new(big.Rat).Inv(found.lower))
			}
			d := s.newDescent(servable, weights, true)
			d.proved = objects
			s.improve(&found, d, bound, budget)
			found.allocation = scaled(found.allocation, found.lower)
		}
		if allocation, value := s.parallelFlats(weights); value.Cmp(found.lower) > 0 {
			found.allocation, found.lower = allocation, value
		}
	}
	best, upper := s.tighten(found.proofs, bound, budget)
	prices := s.serverPrices(best.rows, best.coverFactor(weights), heaviest)
	return Result{found.lower, upper, scaled(found.allocation, exact.Int(1)), prices}
}

// parallelFlats is the paper's allocation for the heaviest object of a Reed–Muller code's top order,
// with its value: the cosets of S are disjoint recovery sets, and each is filled.
func (s *Solver) parallelFlats(weights []*big.Rat) (allocation []Share, value *big.Rat) {
	c, value := s.Code.RM, new(big.Rat)
	if c == nil || s.MaxSetSize > 0 && s.MaxSetSize < 1<<c.R {
		return nil, value
	}
	monomials, object := c.Monomials(), len(weights)-1
	for i, monomial := range monomials {
		if rm.Order(monomial) == c.R && weights[i].Cmp(weights[object]) > 0 {
			object = i
		}
	}
	for point := range s.Capacity {
		if point&monomials[object] != 0 {
			continue
		}
		set := rm.Flat(point, rm.Axes(monomials[object]))
		if rate := slices.MinFunc(pick(s.Capacity, set), (*big.Rat).Cmp); rate.Sign() > 0 {
			allocation = append(allocation, Share{object, set, rate})
			value.Add(value, exact.Mul(rate, weights[object]))
		}
	}
	return allocation, value
}

// coverFactor is the least multiple of the prices at which each object costs its weight, or nil if there is none.
func (p proof) coverFactor(weights []*big.Rat) *big.Rat {
	factor := new(big.Rat)
	for i, object := range p.objects {
		if p.costs[i].least.Sign() == 0 {
			return nil
		}
		factor = exact.Max(factor, exact.Quo(weights[object], new(big.Rat).SetInt(p.costs[i].least)))
	}
	return factor
}

func (s *Solver) maximizeExactly(objects []int, weights []*big.Rat, budget *work.Budget) finding {
	gains, _ := exact.Coprime(weights)
	costs := []*big.Int{new(big.Int)}
	for _, gain := range gains {
		costs = append(costs, new(big.Int).Neg(gain))
	}
	m := s.newMaster(s.capacity, nil, costs, nil)
	m.seed(objects)
	out := m.solve(objects, budget)
	found := out.finding()
	if out.solution != nil {
		found.allocation = m.shares(out.solution, s.perCapacity)
		served, _ := s.Totals(found.allocation)
		found.lower = exact.Dot(weights, served)
	}
	return found
}
