package lp

import "slices"

// Data that span many orders of magnitude leave a float optimum wrong in details that floats
// cannot see. Iterative refinement (Gleixner, Steffy and Wolter) shows them those details: the exact
// values and reduced costs of the basis become the new data, magnified until the worst error is near 1.
const (
	mostZooms = 400
	// A magnified quantity is cut off at farAway, since it only has to stay clear of zero.
	farAway = 1e4
)

// zoom magnifies what is wrong with a basis. While the costs need no zoom it returns ErrZoomed,
// because the caller can then generate columns as it searches. Otherwise it searches by itself.
func (p *Program) zoom(x primal, y dual) error {
	p.zooms++
	if worst := p.lowest(x.values); worst >= 0 {
		p.zoomValues(x, y, x.values[worst].BitLen())
	}
	if worst := p.lowest(y.reduced); worst >= 0 {
		p.costBits = y.denominator.BitLen() - y.reduced[worst].BitLen()
		p.fineCosts = true
	}
	if !p.fineCosts {
		return ErrZoomed
	}
	p.zoomedCost = make([]float64, len(p.vars))
	for j, reduced := range y.reduced {
		p.zoomedCost[j] = min(shifted(reduced, y.denominator.BitLen()-p.costBits), farAway)
	}
	if p.Optimize() && !p.Settle() {
		p.Optimize()
	}
	p.zoomedCost = nil
	return nil
}

// zoomValues moves the right side so that the basic values are x/2^bits.
func (p *Program) zoomValues(x primal, y dual, bits int) {
	if p.stretched {
		// z is measured against the largest capacity that has a price.
		length := 0
		for row, price := range y.rows {
			if price.Sign() > 0 {
				length = max(length, p.capacity[row].BitLen())
			}
		}
		for row, capacity := range p.capacity {
			p.room[row] = min(max(shifted(capacity, length), 1/farAway), farAway/10)
		}
		p.stale = true
	}
	clear(p.rowSide)
	clear(p.groupSide)
	for j, value := range x.values {
		if value != nil && j != p.m {
			p.raise(j, min(shifted(value, bits), farAway))
		}
	}
	p.plainSide, p.perturbed = slices.Concat(p.rowSide, p.groupSide), false
}

// raise adds amount × column j to the float right side.
func (p *Program) raise(j int, amount float64) {
	for _, row := range p.vars[j].Rows {
		p.rowSide[row] += amount
	}
	if group := p.vars[j].Group; group != NoGroup {
		p.groupSide[group] += amount
	}
}
