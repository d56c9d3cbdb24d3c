package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// FewestReads serves the same rates as a given allocation, which must fit the servers, with the
// fewest column reads. Here the allocation proves Upper, and the prices w prove Lower: with c_i the
// cost of object i's cheapest set when a read costs 1 + w, the reads are at least Σ c_i λ_i − Σ w_s μ_s.
func (s *Solver) FewestReads(given []Share, budget *work.Budget) Result {
	served, _ := s.Totals(given)
	budget.Charge(s.fixedSteps(served))
	objects := exact.Support(served)
	allocation, rows, denominator := given, s.freeRows(), big.NewInt(1)
	if len(given) > 0 && s.fitsSimplex(budget) {
		sizes := make([]*big.Int, s.longestSet()+1)
		for size := range sizes {
			sizes[size] = big.NewInt(int64(size))
		}
		sides, unit := exact.Coprime(slices.Concat(s.liveCapacity(), pick(served, objects)))
		m := s.newMaster(sides[:len(s.live)], sides[len(s.live):], sizes, objects)
		m.perRead, m.fitting = true, given
		m.adopt(given)
		if out := m.solve(objects, budget); out.solution != nil {
			allocation, rows, denominator = m.shares(out.solution, unit), out.solution.Prices, out.solution.PriceDenominator
		}
	}
	p := proof{rows, objects, s.costsAt(withReads(rows, denominator), objects, budget.Overdraft(graceSteps))}
	factor := exact.Fraction(big.NewInt(1), denominator)
	_, loads := s.Totals(allocation)
	return Result{
		Bracket:    Bracket{exact.Mul(exact.Sub(p.bill(served), s.worth(p)), factor), exact.Sum(loads)},
		Allocation: Scaled(allocation, exact.Int(1)),
		Prices:     s.serverPrices(rows, factor, exact.Mul(p.dearest(), factor)),
	}
}

// withReads adds the price of a read itself to each row's price.
func withReads(rows []*big.Int, read *big.Int) []*big.Int {
	sums := make([]*big.Int, len(rows))
	for row, price := range rows {
		sums[row] = new(big.Int).Add(price, read)
	}
	return sums
}
