package lp

import (
	"errors"
	"math/big"
)

// The ways in which Certify fails.
var (
	ErrBudget     = errors.New("lp: out of budget")
	ErrInfeasible = errors.New("lp: infeasible over its columns")
	// ErrZoomed asks for another float search, now that the floats show what was too fine for them.
	ErrZoomed = errors.New("lp: zoomed in")
)

// Solution is an exact optimum over the program's current columns.
type Solution struct {
	// Tags and Values list the positive columns. Values and Stretch are over Denominator.
	Tags        []int
	Values      []*big.Int
	Stretch     *big.Int
	Denominator *big.Int

	// Prices has the numerator of each row's price. None is negative.
	Prices           []*big.Int
	PriceDenominator *big.Int

	groupPrices, costs []*big.Int
}

// Worth is the exact counterpart of Program.Worth, over PriceDenominator.
func (s *Solution) Worth(group, kind int) *big.Int {
	worth := new(big.Int)
	if s.costs != nil {
		worth.Mul(s.costs[kind], s.PriceDenominator).Neg(worth)
	}
	if group != NoGroup {
		worth.Add(worth, s.groupPrices[group])
	}
	return worth
}

// manyPrimes exceeds the number of large prime factors of any determinant within the limits,
// for a basis that is known to be regular.
const manyPrimes = 4096

// Certify solves the basis in integers. If it is not optimal after all, the floats get more tries
// with what is wrong magnified. After those, exact pivots go on from it; each phase of them breaks
// ties with a perturbation finer than the one before.
func (p *Program) Certify() (*Solution, error) {
	b, right := p.regularBasis(), p.exactSide()
	for fineness := uint(64); ; {
		if b.prices == nil {
			b.prices = new(b.solveDual(p.exactCost()))
		}
		x, y := b.solvePrimal(right), *b.prices
		infeasible, improvable := p.lowest(x.values) >= 0, p.lowest(y.reduced) >= 0
		var err error
		switch {
		case !infeasible && !improvable:
			return p.solution(x, y), nil
		case p.budget.Exhausted():
			err = ErrBudget
		case p.zooms < mostZooms:
			err = p.zoom(x, y)
			if err == nil {
				b = p.regularBasis()
			}
		case infeasible:
			b, err = b.dualPhase(right, y, fineness)
			fineness *= 2
		default:
			b, err = b.primalPhase(x, fineness)
			fineness *= 2
		}
		if err != nil {
			return nil, err
		}
	}
}

// regularBasis starts afresh if the floats have ended on a singular basis.
func (p *Program) regularBasis() *exactBasis {
	if p.factored != nil {
		return p.factored
	}
	if p.basic != nil {
		if b := p.factorExactly(2); b != nil {
			return b
		}
	}
	p.restart()
	return p.factorExactly(manyPrimes)
}

func (p *Program) exactSide() side {
	s := p.newSide()
	for group, demand := range p.demand {
		s.groups[group].Set(demand)
	}
	if !p.stretched {
		for row, capacity := range p.capacity {
			s.rows.Add(row, capacity)
		}
	}
	return s
}

func (p *Program) exactCost() func(int) *big.Int {
	zero, one := new(big.Int), big.NewInt(1)
	return func(j int) *big.Int {
		switch {
		case j == p.m:
			return one
		case j < p.m || p.stretched:
			return zero
		}
		return p.costs[p.vars[j].Kind]
	}
}

// lowest returns the variable other than z with the most negative entry, or −1.
func (p *Program) lowest(entries []*big.Int) int {
	best := -1
	for j, entry := range entries {
		if entry != nil && j != p.m && entry.Sign() < 0 && (best < 0 || entry.Cmp(entries[best]) < 0) {
			best = j
		}
	}
	return best
}

// firstToVanish returns the variable other than z with the least amount/rate among positive rates, or −1.
func (p *Program) firstToVanish(amounts, rates []*big.Int) int {
	best := -1
	var left, right big.Int
	for j, rate := range rates {
		if rate == nil || j == p.m || rate.Sign() <= 0 {
			continue
		}
		if best < 0 || left.Mul(amounts[j], rates[best]).Cmp(right.Mul(amounts[best], rate)) < 0 {
			best = j
		}
	}
	return best
}

// nudged returns max(value, 0) × 2^fineness plus a little positive noise.
func (p *Program) nudged(value *big.Int, fineness uint) *big.Int {
	noise := big.NewInt(1 + p.random())
	if value.Sign() <= 0 {
		return noise
	}
	return noise.Add(noise, new(big.Int).Lsh(value, fineness))
}

func (b *exactBasis) pivotExactly(leaving, entering int) (*exactBasis, error) {
	if b.budget.Exhausted() {
		return nil, ErrBudget
	}
	b.exchange(leaving, entering)
	b.stale = true
	return b.factorExactly(manyPrimes), nil
}

// primalPhase goes from a feasible basis to one with no negative reduced cost.
func (b *exactBasis) primalPhase(start primal, fineness uint) (*exactBasis, error) {
	right := b.newSide()
	for j, value := range start.values {
		if value != nil {
			b.addColumn(right, j, b.nudged(value, fineness))
		}
	}
	for {
		entering := b.lowest(b.solveDual(b.exactCost()).reduced)
		if entering < 0 {
			return b, nil
		}
		column := b.newSide()
		b.addColumn(column, entering, big.NewInt(1))
		// Every column carries load, so no edge is unbounded and some variable leaves.
		leaving := b.firstToVanish(b.solvePrimal(right).values, b.solvePrimal(column).values)
		var err error
		if b, err = b.pivotExactly(leaving, entering); err != nil {
			return nil, err
		}
	}
}

// dualPhase goes from any basis to a feasible one, by the dual simplex method on costs that
// make the starting basis optimal.
func (b *exactBasis) dualPhase(right side, start dual, fineness uint) (*exactBasis, error) {
	zero, one := new(big.Int), big.NewInt(1)
	shifted := make([]*big.Int, len(b.vars))
	for j, reduced := range start.reduced {
		shifted[j] = zero
		if reduced != nil {
			shifted[j] = b.nudged(reduced, fineness)
		}
	}
	for {
		leaving := b.lowest(b.solvePrimal(right).values)
		if leaving < 0 {
			return b, nil
		}
		// With a cost on the leaving variable alone, a reduced cost is the rate at which a column raises it.
		rates := b.solveDual(func(j int) *big.Int {
			if j == leaving {
				return one
			}
			return zero
		})
		entering := b.firstToVanish(b.solveDual(func(j int) *big.Int { return shifted[j] }).reduced, rates.reduced)
		if entering < 0 {
			return nil, ErrInfeasible
		}
		var err error
		if b, err = b.pivotExactly(leaving, entering); err != nil {
			return nil, err
		}
	}
}

func (p *Program) solution(x primal, y dual) *Solution {
	s := &Solution{
		Stretch: x.values[p.m], Denominator: x.denominator,
		Prices: y.rows, PriceDenominator: y.denominator, groupPrices: y.groups, costs: p.costs,
	}
	s.Tags, s.Values = make([]int, 0, p.m+len(p.key)), make([]*big.Int, 0, p.m+len(p.key))
	for j := p.m + 1; j < len(p.vars); j++ {
		if value := x.values[j]; value != nil && value.Sign() > 0 {
			s.Tags, s.Values = append(s.Tags, p.vars[j].Tag), append(s.Values, value)
		}
	}
	return s
}
