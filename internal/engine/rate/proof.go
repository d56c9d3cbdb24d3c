package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// proof is prices of the rows, up to scale, with what they make each of some objects cost.
type proof struct {
	rows    []*big.Int
	objects []int
	costs   []cost
}

func (s *Solver) proofOf(prices price.List, objects []int, quotes []recovery.Quote) proof {
	p := proof{s.rowPrices(prices), objects, make([]cost, len(quotes))}
	for i, quote := range quotes {
		p.costs[i] = costOf(quote, prices)
	}
	return p
}

// worth is Σ w_s μ_s.
func (s *Solver) worth(p proof) *big.Rat {
	return exact.Quo(new(big.Rat).SetInt(exact.DotInt(p.rows, s.capacity)), s.perCapacity)
}

// bill is Σ c_i λ_i over the proof's objects, all of which can be read.
func (p proof) bill(rates []*big.Rat) *big.Rat {
	numerators, denominator := exact.Integers(pick(rates, p.objects))
	costs := make([]*big.Int, len(p.costs))
	for i, c := range p.costs {
		costs[i] = c.least
	}
	return exact.Fraction(exact.DotInt(costs, numerators), denominator)
}

// dearest is the largest of the proof's costs.
func (p proof) dearest() *big.Rat {
	most := new(big.Int)
	for _, c := range p.costs {
		if c.least.Cmp(most) > 0 {
			most = c.least
		}
	}
	return new(big.Rat).SetInt(most)
}

// tightest returns the proof with the least bound, the later one on a tie. bound returns nil
// for a proof that bounds nothing.
func tightest(proofs []proof, bound func(proof) *big.Rat) (best proof, least *big.Rat) {
	for _, p := range proofs {
		if b := bound(p); b != nil && (least == nil || b.Cmp(least) <= 0) {
			best, least = p, b
		}
	}
	return best, least
}

// stockProofs needs no search. The first has equal prices, and so always gives a finite bound.
// Every object must have a set that can be read, or at least no proof of the contrary.
func (s *Solver) stockProofs(objects []int, budget *work.Budget) []proof {
	var proofs []proof
	for _, serverPrice := range s.stockPrices(objects) {
		prices := price.List{Coarse: make([]int64, len(s.row))}
		for j, server := range s.Code.Placement {
			if prices.Coarse[j] = serverPrice(server); s.row[j] < 0 {
				prices.Coarse[j] = price.Blocked
			}
		}
		proofs = append(proofs, s.proofOf(prices, objects, s.finder.Floors(prices, objects, budget)))
	}
	return proofs
}

func (s *Solver) stockPrices(objects []int) []func(server int) int64 {
	priced := func(special func(server int) bool, at, others int64) func(int) int64 {
		return func(server int) int64 {
			if special(server) {
				return at
			}
			return others
		}
	}
	stock := []func(int) int64{func(int) int64 { return 1 }}
	// A few servers with far more capacity than the rest are better left free.
	sizes := s.liveCapacity()
	slices.SortFunc(sizes, func(a, b *big.Rat) int { return b.Cmp(a) })
	for count := 1; count < len(sizes); count *= 2 {
		if sizes[count].Cmp(sizes[count/2]) < 0 {
			stock = append(stock, priced(func(server int) bool { return s.Capacity[server].Cmp(sizes[count]) > 0 }, 0, 1))
		}
	}
	c := s.Code.RM
	if c == nil {
		return stock
	}
	// The origin is priced so that S and the next-smallest sets of one order cost the same.
	// Order 0 gives the weighted bound.
	for order := range c.R {
		stock = append(stock, priced(func(server int) bool { return server == 0 }, 2<<c.R-2<<order+1, 1))
	}
	// The paper's bound on the orders up to the highest one here.
	monomials := c.Monomials()
	highest := rm.Order(monomials[slices.Max(objects)])
	stock = append(stock, priced(func(server int) bool { return server == 0 }, c.NextSize(highest).Int64(), 1))
	// The paper's vertex cover of one object, and the cover by the two ends that settles r = m − 1.
	monomial := monomials[objects[0]]
	outside := priced(func(server int) bool { return server&^monomial == 0 }, 0, 1)
	next := c.NextSize(rm.Order(monomial)).Int64()
	return append(stock,
		func(server int) int64 {
			return priced(func(s int) bool { return s == 0 }, next, outside(server))(server)
		},
		priced(func(server int) bool { return server == 0 || server == len(s.Capacity)-1 }, 1, 0))
}

// tighten adds the exact costs at the best proof's prices, where the budget still allows, and
// returns the best proof then.
func (s *Solver) tighten(proofs []proof, bound func(proof) *big.Rat, budget *work.Budget) (proof, *big.Rat) {
	best, least := tightest(proofs, bound)
	if !slices.ContainsFunc(best.costs, func(c cost) bool { return c.set == nil }) {
		return best, least
	}
	searched := proof{best.rows, best.objects, s.costsAt(best.rows, best.objects, budget.Overdraft(graceSteps))}
	if slices.ContainsFunc(searched.costs, func(c cost) bool { return c.least == nil }) {
		return best, least
	}
	return tightest([]proof{best, searched}, bound)
}

// Inequality returns c with Σ c_i λ_i ≤ Σ prices_s μ_s for every servable λ. It takes the
// prices of a Result, and gives the coefficients of the listed objects.
func (s *Solver) Inequality(prices []*big.Rat, objects []int, budget *work.Budget) []*big.Rat {
	rows, factor := exact.Coprime(pick(prices, s.live))
	// A set through a failed server costs at least that server's price.
	var ceiling *big.Rat
	if failed := slices.Index(s.row, -1); failed >= 0 {
		ceiling = prices[s.Code.Placement[failed]]
	}
	coefficients := make([]*big.Rat, len(objects))
	for i, c := range s.costsAt(rows, objects, pricingShare(budget).Overdraft(graceSteps)) {
		switch {
		case c.least == nil && ceiling == nil:
			coefficients[i] = exact.Int(1)
		case c.least == nil:
			coefficients[i] = ceiling
		default:
			coefficients[i] = exact.Fraction(new(big.Int).Mul(c.least, factor.Denom()), factor.Num())
			if ceiling != nil {
				coefficients[i] = exact.Min(coefficients[i], ceiling)
			}
		}
	}
	return coefficients
}
