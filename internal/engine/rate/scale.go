package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/lp"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Scale finds the largest t for which t × demand can be served. The demand must not be zero. The
// allocation serves min(1, Lower) × demand, and loads no server beyond 1/Lower of its capacity.
func (s *Solver) Scale(demand []*big.Rat, budget *work.Budget) Result {
	budget.Charge(s.fixedSteps(demand))
	if y := s.symmetricFor(demand, budget); y != nil {
		if result, unfolded := y.scale(demand, budget); unfolded {
			return result
		}
	}
	objects := exact.Support(demand)
	servable := s.findStarts(objects, budget)
	if slices.ContainsFunc(objects, s.isLost) {
		return s.nothingFits(slices.DeleteFunc(objects, func(object int) bool { return !s.isLost(object) }))
	}
	// Any prices give t × bill ≤ worth.
	bound := func(p proof) *big.Rat {
		if bill := p.bill(demand); bill.Sign() > 0 {
			return exact.Quo(s.worth(p), bill)
		}
		return nil
	}
	found := finding{lower: new(big.Rat)}
	exactly := len(servable) == len(objects) && s.fitsSimplex(budget)
	sifted := exactly && s.isCrowded(objects)
	if sifted {
		found = s.balanceBySifting(objects, demand, budget)
	} else if exactly {
		found = s.balanceExactly(objects, demand, s.simplexShare(budget))
	}
	if !found.optimal {
		found.proofs = append(found.proofs, s.stockProofs(objects, budget)...)
		if s.isFolded && found.lower.Sign() > 0 {
			rates, _ := exact.Coprime(pick(demand, objects))
			found.proofs = append(found.proofs, s.newMaster(s.capacity, rates, nil, objects).relax(objects, s.simplexShare(budget))...)
		} else if len(servable) == len(objects) && !sifted {
			s.improve(&found, s.newDescent(objects, demand, false), bound, budget)
		}
	}
	best, upper := s.tighten(found.proofs, bound, budget)
	return Result{
		Bracket: Bracket{found.lower, upper}, proof: best,
		Allocation: Scaled(found.allocation, exact.Min(found.lower, exact.Int(1))),
		Prices:     s.serverPrices(best.rows, exact.Int(1), best.dearest()),
	}
}

// nothingFits proves the scale 0. Every set of a lost object passes through a failed server, so it
// costs at least 1 when those alone have a price, and the servers are then worth nothing.
func (s *Solver) nothingFits(lost []int) Result {
	p := proof{s.freeRows(), lost, slices.Repeat([]cost{{least: big.NewInt(1)}}, len(lost))}
	return Result{Bracket: Bracket{new(big.Rat), new(big.Rat)}, Prices: s.serverPrices(p.rows, exact.Int(1), exact.Int(1)), proof: p}
}

// finding is the best that is known so far. Its allocation, times lower, fits the servers.
type finding struct {
	lower      *big.Rat
	allocation []Share
	flows      []flow
	proofs     []proof
	optimal    bool
}

func (o outcome) finding() finding {
	if o.optimal {
		o.proofs = o.proofs[len(o.proofs)-1:]
	}
	return finding{lower: new(big.Rat), flows: o.flows, proofs: o.proofs, optimal: o.optimal}
}

// fitsSimplex reports whether there are the memory and the steps to set up a basis.
func (s *Solver) fitsSimplex(budget *work.Budget) bool {
	return len(s.live) <= mostRows && int64(len(s.live)*len(s.live)) < budget.Left()
}

// simplexShare leaves descent enough to give a narrow bracket where the simplex method may not finish.
func (s *Solver) simplexShare(budget *work.Budget) *work.Budget {
	const smallRows = 128
	if len(s.live) <= smallRows && budget.NearCeiling() {
		// Descent has the steps that were left for finishing.
		return budget.Part(budget.Left())
	}
	if len(s.live) <= smallRows {
		return budget.Part(budget.Left() - budget.Left()/8)
	}
	return budget.Part(budget.Left() / 2)
}

// balanceExactly minimises z such that the demand fits z times the capacities. The scale is 1/z.
// It keeps the program, so that the next demand on the same objects starts from its basis.
func (s *Solver) balanceExactly(objects []int, demand []*big.Rat, budget *work.Budget) finding {
	rates, perRate := exact.Coprime(pick(demand, objects))
	if previous := s.balance; previous != nil && slices.Equal(previous.grouped, objects) {
		previous.program.SetDemand(rates)
	} else {
		s.balance = s.newMaster(s.capacity, rates, nil, objects)
		s.balance.seed(objects)
		if previous != nil {
			s.balance.adopt(previous.pool)
		}
	}
	out := s.balance.solve(objects, budget)
	found := out.finding()
	if out.solution != nil {
		found.allocation = s.balance.shares(out.solution, perRate)
		found.lower = s.scaleOf(out.solution, perRate)
	}
	return found
}

// scaleOf is 1/z, for a stretched program whose demand was multiplied by perRate.
func (s *Solver) scaleOf(solution *lp.Solution, perRate *big.Rat) *big.Rat {
	return exact.Mul(exact.Fraction(solution.Denominator, solution.Stretch), exact.Quo(perRate, s.perCapacity))
}

func (m *master) seed(objects []int) {
	for _, object := range objects {
		for _, set := range m.starts[object].sets {
			m.add(object, set)
		}
	}
}

// adopt takes over the sets of the objects that have a fixed rate here.
func (m *master) adopt(shares []Share) {
	for _, share := range shares {
		if share.Columns != nil && m.kind(share.Object) == 0 {
			m.add(share.Object, share.Columns)
		}
	}
}
