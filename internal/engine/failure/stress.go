package failure

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// Worst brackets the least scale under any failure. With the domains Down, Prices prove Upper.
type Worst struct {
	rate.Bracket
	Down   []int
	Prices []*big.Rat
	// Solved counts the failures that needed a program of their own.
	Solved int
}

// suspect is a failure, with a scale that is proven to survive it.
type suspect struct {
	domains []int
	lower   *big.Rat
}

// spare is an allocation, which proves its scale for every failure that spares the servers that it uses.
type spare struct {
	uses  []bool
	scale *big.Rat
}

type stress struct {
	Model
	Worst
	healthy *rate.Solver
	demand  []*big.Rat
	budget  *work.Budget
	spares  []spare
}

// Stress finds the worst failure for a demand that is not zero.
//
// Prices point to a first suspect. Then every failure gets a quick lower bound, by rerouting the healthy
// allocation around it. They are solved from the lowest bound up, until that reaches the worst scale so far.
func Stress(healthy *rate.Solver, demand []*big.Rat, model Model, budget *work.Budget) Worst {
	s := &stress{Model: model, healthy: healthy, demand: demand, budget: budget}
	base := s.solve(nil)
	if model.Count == 0 {
		s.Lower = base.Lower
		return s.Worst
	}
	first := s.followPrices(base)
	var suspects []suspect
	if s.Upper.Sign() > 0 && base.Lower.Sign() > 0 {
		suspects = s.bound(healthy.Rerouter(base.Allocation, demand))
	}
	if s.Lower = new(big.Rat); suspects == nil {
		s.followRequests(base)
		return s.Worst
	}
	slices.SortStableFunc(suspects, func(a, b suspect) int { return a.lower.Cmp(b.lower) })
	s.Lower = first.lower
	for _, next := range suspects {
		if next.lower.Cmp(s.Lower) >= 0 {
			break
		}
		if slices.Equal(next.domains, first.domains) {
			continue
		}
		lower := exact.Max(next.lower, s.spared(next.domains))
		if lower.Cmp(s.Lower) < 0 && !budget.Exhausted() {
			lower = exact.Max(lower, s.solve(next.domains).Lower)
		}
		s.Lower = exact.Min(s.Lower, lower)
	}
	return s.Worst
}

// solve keeps a failure if it is as bad as any so far, and has more domains or a smaller scale.
func (s *stress) solve(domains []int) rate.Result {
	const mostSpares = 256
	solver := s.healthy.Without(s.Servers(domains))
	s.budget.Spend(int64(20_000 + 100*solver.Code.N()))
	result := solver.Scale(s.demand, s.budget.Part(s.budget.Left()/2))
	s.Solved++
	if by := compare(result.Upper, s.Upper); by < 0 || by == 0 && len(domains) > len(s.Down) {
		s.Upper, s.Down, s.Prices = result.Upper, domains, result.Prices
	}
	uses := make([]bool, len(solver.Capacity))
	for _, share := range result.Allocation {
		for _, j := range share.Columns {
			uses[solver.Code.Placement[j]] = true
		}
	}
	s.spares = append(s.spares[max(len(s.spares)-mostSpares, 0):], spare{uses, result.Lower})
	return result
}

// compare takes nil for infinity.
func compare(a, b *big.Rat) int {
	if b == nil {
		return -1
	}
	return a.Cmp(b)
}

// spared is the best scale that an allocation already found keeps under a failure.
func (s *stress) spared(domains []int) *big.Rat {
	best, failed := new(big.Rat), s.Servers(domains)
	for _, known := range s.spares {
		if !slices.ContainsFunc(failed, func(server int) bool { return known.uses[server] }) {
			best = exact.Max(best, known.scale)
		}
	}
	s.budget.Spend(int64(100 + 10*len(s.spares)))
	return best
}

// heaviest returns the domain, of those not chosen, whose servers weigh most.
func (s *stress) heaviest(chosen []int, weight []*big.Rat) int {
	best, most, down := -1, new(big.Rat), s.Servers(chosen)
	for domain, servers := range s.Domains {
		total := new(big.Rat)
		for _, server := range servers {
			if !slices.Contains(down, server) {
				total.Add(total, weight[server])
			}
		}
		if !slices.Contains(chosen, domain) && (best < 0 || total.Cmp(most) > 0) {
			best, most = domain, total
		}
	}
	return best
}

// followPrices fails, one after another, the domain that is worth most. That lowers the bound of the prices most.
func (s *stress) followPrices(result rate.Result) suspect {
	var chosen []int
	for len(chosen) < s.Count {
		worth := make([]*big.Rat, len(result.Prices))
		for server, price := range result.Prices {
			worth[server] = exact.Mul(price, s.healthy.Capacity[server])
		}
		chosen = slices.Sorted(slices.Values(append(chosen, s.heaviest(chosen, worth))))
		if len(chosen) == s.Count || !s.budget.Exhausted() && result.Upper.Sign() > 0 {
			result = s.solve(chosen)
		}
	}
	return suspect{chosen, result.Lower}
}

// followRequests fails the domains that carry the most popular object, one after another, which may lose it altogether.
func (s *stress) followRequests(result rate.Result) {
	object := slices.Index(s.demand, slices.MaxFunc(s.demand, (*big.Rat).Cmp))
	var chosen []int
	for len(chosen) < s.Count && s.Upper.Sign() > 0 && !s.budget.Exhausted() {
		_, loads := s.healthy.Totals(slices.DeleteFunc(slices.Clone(result.Allocation), func(share rate.Share) bool { return share.Object != object }))
		chosen = slices.Sorted(slices.Values(append(chosen, s.heaviest(chosen, loads))))
		result = s.solve(chosen)
	}
}

// bound returns nil if the failures are too many for the budget.
func (s *stress) bound(rerouter *rate.Rerouter) (suspects []suspect) {
	if s.Sets().Cmp(big.NewInt(limit.FailureSets.Max())) > 0 {
		return nil
	}
	budget := s.budget.Part(s.budget.Left() * 3 / 4)
	for domains := range s.all() {
		if !budget.Spend(2000) {
			return nil
		}
		suspects = append(suspects, suspect{domains, rerouter.Scale(rerouter.Without(s.Servers(domains), budget))})
	}
	return suspects
}
