package sets

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// search goes through the recovery sets of one object that cost less than a ceiling.
//
// Take a combination of the matrix's rows that involves the object. Columns on which it vanishes
// cannot span the object, so every recovery set holds a column on which it does not. Let the lead
// be the cheapest of those. A set either holds the lead or does without it, and the search follows
// both cases. In the first, only combinations that vanish on the lead remain of use; in the second,
// the lead is struck out. When no combination involves the object, the kept columns span it.
type search struct {
	*block
	// order lists the columns from the cheapest, and prices is by position in it.
	order, spares []int
	prices        []*big.Int
	maxSize       int
	ceiling       *big.Int
	// visit is given each set that is reached, which may not be minimal. It may lower the ceiling.
	visit  func(set []int)
	kept   []int
	budget *work.Budget
}

// line is a combination of rows. Its lead is its first position, where it is 1 and every other line is 0.
type line struct {
	lead   int
	object byte   // how it involves the object
	spares []byte // shared between cases, so never changed in place
}

// linesOf starts a search for one of the objects of an echelon form.
func linesOf(e *echelon, at int) []line {
	lines := make([]line, len(e.leads))
	for r, lead := range e.leads {
		lines[r] = line{lead, e.targets[r][at], e.rows[r]}
	}
	return lines
}

// explore may change the lines. It returns false if the budget runs out.
func (s *search) explore(lines []line, paid *big.Int) bool {
	var cost big.Int
	for s.budget.Spend(int64(60 + 12*len(lines))) {
		r := dearest(lines)
		if r < 0 {
			s.visit(slices.Sorted(slices.Values(s.kept)))
			return true
		}
		cost.Add(paid, s.prices[lines[r].lead])
		if len(s.kept) == s.maxSize || cost.Cmp(s.ceiling) >= 0 {
			return true
		}
		s.kept = append(s.kept, s.order[lines[r].lead])
		finished := s.explore(slices.Concat(lines[:r], lines[r+1:]), &cost)
		s.kept = s.kept[:len(s.kept)-1]
		if !finished {
			return false
		}
		if !s.strikeLead(lines, r) {
			return true
		}
	}
	return false
}

// dearest returns the line with the last lead among those that involve the object, or −1.
// Any of them would do, and this one reaches the ceiling soonest.
func dearest(lines []line) int {
	best := -1
	for r, l := range lines {
		if l.object != 0 && (best < 0 || l.lead > lines[best].lead) {
			best = r
		}
	}
	return best
}

// strikeLead makes a line's next column its lead. It returns false if there is none.
func (s *search) strikeLead(lines []line, r int) bool {
	f, next := s.field, slices.IndexFunc(lines[r].spares, nonzero)
	if next < 0 {
		return false
	}
	scale := f.Inv(lines[r].spares[next])
	pivot := line{s.spares[next], f.Mul(lines[r].object, scale), slices.Clone(lines[r].spares)}
	f.Scale(pivot.spares, scale)
	steps := len(pivot.spares)
	for i, l := range lines {
		if i == r || l.spares[next] == 0 {
			continue
		}
		factor := f.Neg(l.spares[next])
		lines[i] = line{l.lead, f.Add(l.object, f.Mul(factor, pivot.object)), make([]byte, len(l.spares))}
		f.AddMultiple(lines[i].spares, l.spares, factor, pivot.spares)
		steps += 16 + s.rowSteps(len(l.spares))
	}
	pivot.spares[next] = 0
	lines[r] = pivot
	s.budget.Spend(int64(steps))
	return true
}

// Each visits every minimal set of an object within some columns, and perhaps other recovery sets
// too. maxSize is 0 for no limit. It returns false if the budget runs out.
func (m *Matrix) Each(object int, columns []int, maxSize int, budget *work.Budget, visit func(set []int)) bool {
	return m.EachWithin(object, columns, maxSize, Ceiling{slices.Repeat([]*big.Int{new(big.Int)}, m.n), big.NewInt(1)}, budget, visit)
}

// Ceiling admits the sets that cost less than Total, at some prices of the columns.
type Ceiling struct {
	Prices []*big.Int
	Total  *big.Int
}

// EachWithin is Each for the sets under a ceiling.
func (m *Matrix) EachWithin(object int, columns []int, maxSize int, c Ceiling, budget *work.Budget, visit func(set []int)) bool {
	b, local := m.locate(object)
	order, prices := b.within(columns), pick(c.Prices, b.columns)
	if b.whole {
		return maxSize > 0 && maxSize < len(b.rows) || b.eachBasis(nil, order, budget, func(set []int) {
			if (&round{prices: c.Prices}).total(set).Cmp(c.Total) < 0 {
				visit(set)
			}
		})
	}
	slices.SortStableFunc(order, func(x, y int) int { return prices[x].Cmp(prices[y]) })
	e := b.reduce(order, []int{local}, budget)
	if e == nil || e.lost[0] {
		return e != nil
	}
	s := search{
		block: b, order: order, spares: e.spares, prices: pick(prices, order), maxSize: cmp.Or(maxSize, len(order)), ceiling: c.Total, budget: budget,
		visit: func(set []int) { visit(pick(b.columns, set)) },
	}
	return s.explore(linesOf(e, 0), new(big.Int))
}
