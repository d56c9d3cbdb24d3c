package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// round is the outcome of pricing some objects at word-sized prices.
type round struct {
	prices price.List
	quotes map[int]recovery.Quote
}

// cost is a proven lower bound on the price of an object's sets, or nil if none can be read.
// set is a recovery set at exactly that price, if one is known.
type cost struct {
	least *big.Int
	set   []int
}

// quote prices the objects, and remembers the round.
func (s *Solver) quote(prices price.List, objects []int, budget *work.Budget) []recovery.Quote {
	quotes := s.finder.Quotes(prices, objects, budget)
	if prices.Fine == nil {
		if s.recent == nil || !slices.Equal(s.recent.prices.Coarse, prices.Coarse) {
			s.recent = &round{prices, map[int]recovery.Quote{}}
		}
		for i, quote := range quotes {
			s.recent.quotes[objects[i]] = quote
		}
	}
	return quotes
}

// byColumn spreads the prices of rows over the columns. Those on failed servers get nil.
func (s *Solver) byColumn(rows []*big.Int) []*big.Int {
	columns := make([]*big.Int, len(s.row))
	for j, row := range s.row {
		if row >= 0 {
			columns[j] = rows[row]
		}
	}
	return columns
}

// costsAt prices the objects at exact prices of the rows. A nudged demand, and then its limit, mostly
// ask again what was asked last.
func (s *Solver) costsAt(rows []*big.Int, objects []int, budget *work.Budget) []cost {
	same := func(a, b *big.Int) bool { return a.Cmp(b) == 0 }
	if last := s.priced; slices.Equal(last.objects, objects) && slices.EqualFunc(last.rows, rows, same) {
		return last.costs
	}
	costs := s.searchCosts(rows, objects, budget)
	if !slices.ContainsFunc(costs, func(c cost) bool { return c.set == nil }) {
		s.priced = proof{slices.Clone(rows), slices.Clone(objects), costs}
	}
	return costs
}

// searchCosts searches only for the objects that the most recent round does not settle.
func (s *Solver) searchCosts(rows []*big.Int, objects []int, budget *work.Budget) []cost {
	columns := s.byColumn(rows)
	prices, costs := price.Of(columns), make([]cost, len(objects))
	settles := s.recent.settles(columns)
	var open, openObjects []int
	for i, object := range objects {
		if set, total := settles(object, prices); set != nil {
			costs[i] = cost{total, set}
		} else {
			open, openObjects = append(open, i), append(openObjects, object)
		}
	}
	if len(open) == 0 {
		return costs
	}
	for i, quote := range s.quote(prices, openObjects, budget) {
		costs[open[i]] = costOf(quote, prices)
	}
	// The settled sets are cheapest at these prices too, so the new round may vouch for them.
	for i, c := range costs {
		if c.set != nil && prices.Fine == nil {
			s.recent.quotes[objects[i]] = recovery.Quote{Columns: c.set, Exact: true}
		}
	}
	return costs
}

func costOf(quote recovery.Quote, prices price.List) cost {
	switch {
	case quote.Columns == nil:
		return cost{}
	case quote.Exact:
		return cost{prices.Total(quote.Columns), quote.Columns}
	}
	return cost{least: prices.Total(quote.Columns)}
}

// settles returns a test of whether an object's cheapest set at the round's prices Q is provably
// cheapest at nearby integer prices P too. With α = ΣP/ΣQ, every set R has
//
//	P(R) ≥ α Q(R) − Σ_j max(0, α Q_j − P_j),
//
// and P(R) is an integer. So the set stands if that bound exceeds its own price less 1.
func (r *round) settles(exact []*big.Int) func(object int, prices price.List) ([]int, *big.Int) {
	var sumP, sumQ, drift, a, b big.Int
	if r != nil {
		for j, p := range exact {
			if p != nil {
				sumP.Add(&sumP, p)
				sumQ.Add(&sumQ, a.SetInt64(r.prices.Coarse[j]))
			}
		}
		for j, p := range exact {
			if p == nil {
				continue
			}
			a.Mul(a.SetInt64(r.prices.Coarse[j]), &sumP)
			a.Sub(&a, b.Mul(p, &sumQ))
			if a.Sign() > 0 {
				drift.Add(&drift, &a)
			}
		}
	}
	return func(object int, prices price.List) ([]int, *big.Int) {
		if sumQ.Sign() == 0 || !r.quotes[object].Exact || r.quotes[object].Columns == nil {
			return nil, nil
		}
		set := r.quotes[object].Columns
		total := prices.Total(set)
		// Both sides are multiplied by ΣQ.
		a.Mul(a.SetInt64(r.prices.Rough(set)), &sumP)
		a.Sub(&a, &drift)
		a.Add(&a, &sumQ)
		b.Mul(total, &sumQ)
		if a.Cmp(&b) <= 0 {
			return nil, nil
		}
		return set, total
	}
}

// leastTotal keeps the scale finite when every price is zero.
const leastTotal = 1e-12

// quantize turns float prices of the rows into word-sized ones, and returns the scale between
// them. None is zero, so that ties go to smaller sets.
func (s *Solver) quantize(rows []float64) (prices price.List, scale float64) {
	total := leastTotal
	for _, row := range s.row {
		if row >= 0 {
			total += max(rows[row], 0)
		}
	}
	// No set reaches beyond its stripe, so only a stripe's total must fit.
	if stripes := s.Code.Stripes; stripes != nil && len(rows) > 0 {
		total = min(total, leastTotal+float64(float64(stripes.Each.N())*max(slices.Max(rows), 0)))
	}
	scale = (1 << (price.TotalBits - 1)) / total
	prices.Coarse = make([]int64, len(s.row))
	for j, row := range s.row {
		if row < 0 {
			prices.Coarse[j] = price.Blocked
			continue
		}
		prices.Coarse[j] = 1
		// The comparison also keeps out NaN, whose conversion differs between hosts.
		if scaled := float64(rows[row] * scale); scaled > 0 {
			prices.Coarse[j] += int64(scaled)
		}
	}
	return prices, scale
}

// rowPrices is the inverse of byColumn, for word-sized prices. A server with no column is free.
func (s *Solver) rowPrices(prices price.List) []*big.Int {
	rows, cells := s.freeRows(), exact.Zeros(len(s.live))
	for j, row := range s.row {
		if row >= 0 {
			rows[row] = cells[row].SetInt64(prices.Coarse[j])
		}
	}
	return rows
}
