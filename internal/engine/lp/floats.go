package lp

import (
	"math"
	"math/big"
	"slices"
)

// floats is the approximate image of a program and its basis.
type floats struct {
	room               []float64 // capacities, scaled
	rowSide, groupSide []float64 // right sides, scaled and perhaps perturbed
	plainSide          []float64 // both, without the perturbation
	zoomedCost         []float64 // by variable, in place of cost while zoomed in on the costs
	fineCosts          bool      // whether the costs have needed a zoom, by a factor of 2^costBits
	costBits           int
	zooms              int       // since the data changed
	cost               []float64 // by kind, scaled
	inverse            []float64 // of the working basis, by columns: one column per row of the program
	value, keyValue    []float64 // by place and by group
	price, groupPrice  []float64

	edge, keyEdge []float64    // how fast the basic values fall as the entering variable rises
	probe         [][2]float64 // by row: the leaving row of the inverse, and the edge times the inverse
	groupProbe    [][2]float64
	spare         []float64

	stale, perturbed bool
	pivots           int // since the inverse was rebuilt
	solves           int // columns of the inverse added so far, for the budget
}

// smallest is the least ratio between data that the float search is shown. Certify sees the rest.
const smallest = 1e-6

func (p *Program) allocateFloats() {
	m, groups := p.m, len(p.demand)
	p.inverse = make([]float64, m*m)
	p.value, p.price, p.edge, p.spare = make([]float64, m), make([]float64, m), make([]float64, m), make([]float64, m)
	p.keyValue, p.groupPrice, p.keyEdge = make([]float64, groups), make([]float64, groups), make([]float64, groups)
	p.probe, p.groupProbe = make([][2]float64, m), make([][2]float64, groups)
	p.loadRightSide()
	p.cost = Approximate(p.costs)
}

// Approximate returns values/2^b, where b is the bit length of the largest value.
func Approximate(values []*big.Int) []float64 {
	length := 0
	for _, v := range values {
		length = max(length, v.BitLen())
	}
	scaled := make([]float64, len(values))
	for i, v := range values {
		scaled[i] = shifted(v, length)
	}
	return scaled
}

// shifted returns v/2^bits, or 0 for nil.
func shifted(v *big.Int, bits int) float64 {
	if v == nil {
		return 0
	}
	if v.IsInt64() {
		return math.Ldexp(float64(v.Int64()), -bits)
	}
	dropped := v.BitLen() - 53
	return math.Ldexp(float64(new(big.Int).Rsh(v, uint(dropped)).Int64()), dropped-bits)
}

func (p *Program) loadRightSide() {
	// A zoom may have changed the column of z, which is in the basis.
	p.stale, p.zooms, p.fineCosts = p.stale || p.zooms > 0, 0, false
	if p.stretched {
		p.room, p.groupSide = Approximate(p.capacity), Approximate(p.demand)
		for _, side := range [][]float64{p.room, p.groupSide} {
			for i := range side {
				side[i] = max(side[i], smallest)
			}
		}
		p.rowSide = make([]float64, p.m)
	} else {
		both := Approximate(slices.Concat(p.capacity, p.demand))
		p.room, p.groupSide = both[:p.m], both[p.m:]
		for i := range p.room {
			p.room[i] = max(p.room[i], smallest)
		}
		p.rowSide = slices.Clone(p.room)
	}
	p.plainSide, p.perturbed = slices.Concat(p.rowSide, p.groupSide), false
}

func (p *Program) floatCost(j int) float64 {
	switch {
	case p.zoomedCost != nil:
		return p.zoomedCost[j]
	case j == p.m:
		return 1
	case j < p.m || p.stretched:
		return 0
	}
	return p.cost[p.vars[j].Kind]
}

func (p *Program) inverseColumn(row int) []float64 { return p.inverse[row*p.m : (row+1)*p.m] }

// addSolved adds factor × inverse × (the unit vector of a row) to dst.
func (p *Program) addSolved(dst []float64, factor float64, row int) {
	if place := p.vars[row].place; place >= 0 {
		dst[place] += factor
		return
	}
	addMultiple(dst, factor, p.inverseColumn(row))
	p.solves++
}

// solveEdge computes edge and keyEdge for an entering variable, and returns the edge's squared length.
func (p *Program) solveEdge(entering int) float64 {
	clear(p.edge)
	clear(p.keyEdge)
	v := &p.vars[entering]
	for _, row := range v.Rows {
		p.addSolved(p.edge, 1, int(row))
	}
	p.solves = 0
	if entering == p.m {
		for row, room := range p.room {
			p.addSolved(p.edge, -room, row)
		}
	}
	if v.Group != NoGroup {
		p.keyEdge[v.Group] = 1
		for _, row := range p.keyRows(entering) {
			p.addSolved(p.edge, -1, int(row))
		}
	}
	for place, j := range p.basic {
		if group := p.vars[j].Group; group != NoGroup {
			p.keyEdge[group] -= p.edge[place]
		}
	}
	p.budget.Spend(int64((p.solves+8)*p.m/2 + len(p.key)))
	return 1 + dot(p.edge, p.edge) + dot(p.keyEdge, p.keyEdge)
}

// rebuild inverts the working basis afresh, by pivoting its columns into the basis of slacks.
// A column that turns out dependent is left out.
func (p *Program) rebuild() {
	wanted := slices.DeleteFunc(slices.Clone(p.basic), func(j int) bool { return j < p.m })
	// Short columns first, and the dense z last, keep the inverse sparse for longest.
	slices.SortStableFunc(wanted, func(a, b int) int { return p.density(a) - p.density(b) })
	vacant := make([]bool, p.m)
	p.factored = nil
	clear(p.inverse)
	for _, j := range wanted {
		p.vars[j].place = nonbasic
	}
	for row := range p.m {
		vacant[row] = p.vars[row].place == nonbasic
		p.basic[row], p.vars[row].place, p.inverse[row*p.m+row] = row, row, 1
	}
	for _, j := range wanted {
		p.solveEdge(j)
		best, size := -1, pivotTolerance
		for place, rate := range p.edge {
			if vacant[place] && math.Abs(rate) > size {
				best, size = place, math.Abs(rate)
			}
		}
		if best < 0 {
			continue
		}
		vacant[best] = false
		p.readRow(p.basic[best])
		p.updateInverse(best, p.edge[best])
		p.exchange(p.basic[best], j)
	}
	p.stale, p.pivots = false, 0
	if p.stretched && p.vars[p.m].place == nonbasic {
		p.restart()
		p.rebuild()
	}
}

func (p *Program) density(j int) int {
	if j == p.m {
		return math.MaxInt32
	}
	return len(p.vars[j].Rows)
}

// readRow puts the row of the inverse that belongs to a basic variable in probe[·][0].
// A key's row is minus the sum of the rows of its group's working members.
func (p *Program) readRow(basic int) {
	v := &p.vars[basic]
	if v.place >= 0 {
		for row := range p.probe {
			p.probe[row][0] = p.inverse[row*p.m+v.place]
		}
		return
	}
	for row := range p.probe {
		p.probe[row][0] = 0
	}
	for place, j := range p.basic {
		if p.vars[j].Group == v.Group {
			for row := range p.probe {
				p.probe[row][0] -= p.inverse[row*p.m+place]
			}
		}
	}
}

// updateInverse brings the current edge into the basis at a place, given the leaving row in probe.
func (p *Program) updateInverse(place int, pivot float64) {
	touched := 4
	for row := range p.probe {
		column, factor := p.inverseColumn(row), p.probe[row][0]/pivot
		if math.Abs(factor) < roundoff {
			column[place] = 0
			continue
		}
		addMultiple(column, -factor, p.edge)
		column[place] = factor
		touched++
	}
	p.budget.Spend(int64(touched * p.m / 2))
}

// refreshValues recomputes the basic values from the right side.
func (p *Program) refreshValues() {
	rest := p.spare
	copy(rest, p.rowSide)
	for group, j := range p.key {
		for _, row := range p.vars[j].Rows {
			rest[row] -= p.groupSide[group]
		}
	}
	clear(p.value)
	for row, amount := range rest {
		p.addSolved(p.value, amount, row)
	}
	copy(p.keyValue, p.groupSide)
	for place, j := range p.basic {
		if group := p.vars[j].Group; group != NoGroup {
			p.keyValue[group] -= p.value[place]
		}
	}
	p.budget.Spend(int64(p.m*p.m/2 + 4*len(p.key)))
}

// refreshPrices recomputes the prices and every reduced cost, and measures the edges of new columns.
func (p *Program) refreshPrices() {
	relative := p.spare
	for place, j := range p.basic {
		relative[place] = p.floatCost(j)
		if group := p.vars[j].Group; group != NoGroup {
			relative[place] -= p.floatCost(p.key[group])
		}
	}
	for row := range p.price {
		switch {
		case p.vars[row].place >= 0:
			p.price[row] = 0
		case p.stretched && p.zoomedCost == nil:
			p.price[row] = -p.inverse[row*p.m+p.vars[p.m].place]
		default:
			p.price[row] = -dot(relative, p.inverseColumn(row))
		}
	}
	for group, j := range p.key {
		p.groupPrice[group] = p.floatCost(j) + gather(p.price, p.vars[j].Rows)
	}
	steps := p.m * p.m / 4
	for j := range p.vars {
		if !p.canEnter(j) {
			continue
		}
		v := &p.vars[j]
		v.reduced = p.floatCost(j) + gather(p.price, v.Rows)
		if v.Group != NoGroup {
			v.reduced -= p.groupPrice[v.Group]
		}
		if v.norm == 0 {
			v.norm = p.solveEdge(j)
		}
		steps += len(v.Rows) + 4
	}
	p.budget.Spend(int64(steps))
}
