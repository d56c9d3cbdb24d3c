package lp

import (
	"math"
	"math/big"
	"slices"
)

// The data are scaled so that the largest is about 1. These tolerances steer the search, and never
// decide: Certify mends whatever they let through.
const (
	// An entry of the inverse below roundoff, some tens of units in the last place, is taken as 0.
	roundoff = 1e-14
	// Values and reduced costs gather about this much error between two rebuilds of the inverse.
	valueTolerance = 1e-11
	costTolerance  = 1e-11
	// A smaller pivot would cost the inverse half its digits.
	pivotTolerance = 1e-8
	// The perturbations are far above those errors, so that they do break ties, and below smallest,
	// so that they seldom change which basis is best.
	perturbation     = 1e-7
	costPerturbation = 1e-9
)

// Optimize pivots in floats until no column improves. It returns false if the budget ran out
// or the search lost its way. Degenerate vertices are split by a perturbation, which stays
// in place for the next call.
func (p *Program) Optimize() bool {
	if p.basic == nil {
		p.restart()
	}
	if p.stale {
		p.rebuild()
	}
	p.refreshValues()
	if !p.regainFeasibility() {
		return false
	}
	for round := 0; round < 4; round++ {
		p.refreshPrices()
		entering := p.steepest()
		if entering < 0 {
			return true
		}
		for patience := p.patience(); entering >= 0; entering = p.steepest() {
			patience--
			if patience < 0 || p.budget.Exhausted() || !p.primalPivot(entering) {
				return false
			}
		}
	}
	return false
}

// Settle removes the perturbation. It reports whether the basis then needed no change.
func (p *Program) Settle() bool {
	copy(p.rowSide, p.plainSide)
	copy(p.groupSide, p.plainSide[p.m:])
	p.perturbed = false
	p.refreshValues()
	return p.mostNegative() < 0
}

// Prices returns the float price of each row.
func (p *Program) Prices() []float64 { return p.price }

// Stretch returns the float value of z, in a stretched program that has been optimized.
func (p *Program) Stretch() float64 {
	length := func(values []*big.Int) int { return slices.MaxFunc(values, (*big.Int).Cmp).BitLen() }
	return math.Ldexp(p.value[p.vars[p.m].place], length(p.demand)-length(p.capacity))
}

// Worth is the price below which a new column of this group and kind would improve the program.
func (p *Program) Worth(group, kind int) float64 {
	worth := 0.0
	if group != NoGroup {
		worth = p.groupPrice[group]
	}
	if !p.stretched {
		worth -= p.cost[kind]
	}
	return worth
}

// Basic calls visit with the tag and float value of each basic column.
func (p *Program) Basic(visit func(tag int, value float64)) {
	for place, j := range p.basic {
		if j > p.m {
			visit(p.vars[j].Tag, p.value[place])
		}
	}
	for group, j := range p.key {
		visit(p.vars[j].Tag, p.keyValue[group])
	}
}

// patience is the number of pivots after which a float search is taken to be cycling.
func (p *Program) patience() int { return 1000 + 20*len(p.vars) }

// steepest returns the column whose edge improves fastest for its length, or −1.
func (p *Program) steepest() int {
	best, bestSlope := -1, 0.0
	for j := range p.vars {
		if v := &p.vars[j]; v.reduced < -costTolerance && p.canEnter(j) {
			if slope := float64(v.reduced*v.reduced) / v.norm; slope > bestSlope {
				best, bestSlope = j, slope
			}
		}
	}
	return best
}

// perturb raises every basic value a little, and the right side with them.
func (p *Program) perturb() {
	lift := func(j int, value *float64) {
		amount := float64(perturbation * (1 + float64(p.random())/(1<<30)))
		*value += amount
		p.raise(j, amount)
	}
	for place, j := range p.basic {
		if j != p.m {
			lift(j, &p.value[place])
		}
	}
	for group, j := range p.key {
		lift(j, &p.keyValue[group])
	}
	p.perturbed = true
}

// primalPivot uses Harris's ratio test: of the variables that reach zero almost first, the one
// with the largest pivot leaves.
func (p *Program) primalPivot(entering int) bool {
	if !p.perturbed {
		p.perturb()
	}
	norm := p.solveEdge(entering)
	sides := [2]struct {
		vars        []int
		value, rate []float64
	}{{p.basic, p.value, p.edge}, {p.key, p.keyValue, p.keyEdge}}
	reach := math.Inf(1)
	for _, side := range sides {
		for i, rate := range side.rate {
			if rate > pivotTolerance && side.vars[i] != p.m {
				if ratio := (larger(side.value[i], 0) + valueTolerance) / rate; ratio < reach {
					reach = ratio
				}
			}
		}
	}
	leaving, pivot := -1, pivotTolerance
	for _, side := range sides {
		for i, rate := range side.rate {
			if rate > pivot && side.vars[i] != p.m && side.value[i] <= float64(reach*rate) {
				leaving, pivot = side.vars[i], rate
			}
		}
	}
	if leaving < 0 {
		return false
	}
	p.readRow(leaving)
	p.pivot(leaving, entering, norm)
	return true
}

// mostNegative returns the basic variable furthest below zero, or −1.
func (p *Program) mostNegative() int {
	worst, lowest := -1, -10*valueTolerance
	for place, value := range p.value {
		if value < lowest && p.basic[place] != p.m {
			worst, lowest = p.basic[place], value
		}
	}
	for group, value := range p.keyValue {
		if value < lowest {
			worst, lowest = p.key[group], value
		}
	}
	return worst
}

// regainFeasibility is the dual simplex method, on costs shifted to make the basis optimal.
func (p *Program) regainFeasibility() bool {
	leaving := p.mostNegative()
	if leaving < 0 {
		return true
	}
	p.refreshPrices()
	for j := range p.vars {
		p.vars[j].reduced = larger(p.vars[j].reduced, 0) + float64(costPerturbation*(1+float64(p.random())/(1<<30)))
	}
	for patience := p.patience(); leaving >= 0; leaving = p.mostNegative() {
		p.readRow(leaving)
		p.probeGroups(leaving)
		entering, least := -1, math.Inf(1)
		for j := range p.vars {
			if !p.canEnter(j) {
				continue
			}
			if rate, _ := p.probeColumn(&p.vars[j]); rate < -10*pivotTolerance {
				if ratio := (larger(p.vars[j].reduced, 0) + costTolerance) / -rate; ratio < least {
					entering, least = j, ratio
				}
			}
		}
		patience--
		if entering < 0 || patience < 0 || !p.budget.Spend(int64(8*len(p.vars))) {
			return false
		}
		p.pivot(leaving, entering, p.solveEdge(entering))
	}
	return true
}

// probeGroups extends probe to the group rows.
func (p *Program) probeGroups(leaving int) {
	for group, j := range p.key {
		rate, overlap := gatherPair(p.probe, p.vars[j].Rows)
		if j == leaving {
			rate--
		}
		p.groupProbe[group] = [2]float64{-rate, p.keyEdge[group] - overlap}
	}
}

// probeColumn returns a column's entry in the leaving row, and the product of its edge with the entering edge.
func (p *Program) probeColumn(v *variable) (rate, overlap float64) {
	rate, overlap = gatherPair(p.probe, v.Rows)
	if v.Group != NoGroup {
		rate, overlap = rate+p.groupProbe[v.Group][0], overlap+p.groupProbe[v.Group][1]
	}
	return rate, overlap
}

// pivot exchanges two variables, given the entering edge and the leaving row.
func (p *Program) pivot(leaving, entering int, norm float64) {
	place, group := p.vars[leaving].place, p.vars[leaving].Group
	var pivot, step float64
	if place >= 0 {
		pivot, step = p.edge[place], p.value[place]/p.edge[place]
	} else {
		pivot, step = p.keyEdge[group], p.keyValue[group]/p.keyEdge[group]
	}
	p.updatePricing(leaving, entering, pivot, norm)
	addMultiple(p.value, -step, p.edge)
	addMultiple(p.keyValue, -step, p.keyEdge)
	if place == isKey {
		place = p.member(group)
		if place >= 0 {
			p.keyValue[group] = p.value[place]
		} else {
			p.keyValue[group] = step
		}
	}
	if place >= 0 {
		p.value[place] = step
		p.updateInverse(place, pivot)
	}
	p.exchange(leaving, entering)
	if entering < p.m {
		// addSolved takes a basic slack's column to be exactly a unit vector.
		clear(p.inverseColumn(entering))
		p.inverseColumn(entering)[place] = 1
	}
	p.pivots++
	if p.pivots > 100+4*p.m {
		p.rebuild()
		p.refreshValues()
	}
}

// updatePricing updates every reduced cost, and every edge length by Goldfarb and Reid's recurrence.
func (p *Program) updatePricing(leaving, entering int, pivot, norm float64) {
	weights := p.spare
	for place, j := range p.basic {
		weights[place] = p.edge[place]
		if p.vars[j].Group != NoGroup {
			weights[place] -= p.keyEdge[p.vars[j].Group]
		}
	}
	steps := 0
	for row := range p.probe {
		if place := p.vars[row].place; place >= 0 {
			p.probe[row][1] = weights[place]
		} else {
			p.probe[row][1] = dot(weights, p.inverseColumn(row))
			steps += p.m / 2
		}
	}
	p.probeGroups(leaving)
	gain, perPivot := p.vars[entering].reduced, 1/pivot
	for j := range p.vars {
		if v := &p.vars[j]; p.canEnter(j) {
			rate, overlap := p.probeColumn(v)
			rate = float64(rate * perPivot)
			v.reduced -= float64(rate * gain)
			v.norm = larger(v.norm+float64(rate*(float64(rate*norm)-float64(2*overlap))), 1+float64(rate*rate))
			steps += len(v.Rows) + 10
		}
	}
	p.vars[leaving].reduced, p.vars[leaving].norm = -float64(gain*perPivot), norm/float64(pivot*pivot)
	p.budget.Spend(int64(steps + 10*(p.m+len(p.key))))
}
