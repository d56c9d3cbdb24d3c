// Package lp is a simplex method for column generation on packing problems:
//
//	minimise    Σ cost_j x_j
//	subject to  Σ load_j x_j ≤ capacity       one row per resource
//	            Σ_{j in g} x_j = demand_g     one row per group
//	            x ≥ 0
//
// A stretched program instead minimises z, with z × capacity on the right.
//
// Group rows are implicit (generalised upper bounding): one basic column of each group is
// its key, and the others are measured against it. The working basis therefore has one row
// per resource, however many groups there are.
//
// Floats search for a good basis, and Certify decides with integers. Every float product is
// wrapped in float64(), which forbids fused multiply-add, so all hosts take the same path.
package lp

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// NoGroup marks a column that belongs to no group.
const NoGroup = -1

// Column is one variable.
type Column struct {
	Group int
	// Rows lists a row once for each unit of load on it.
	Rows []int32
	// Kind indexes the table of costs.
	Kind int
	// Tag is the caller's name for the column.
	Tag int
}

// Places of a variable that is not in the working basis.
const (
	nonbasic = -1
	isKey    = -2
)

type variable struct {
	Column
	place   int     // in the working basis, or nonbasic or isKey
	reduced float64 // reduced cost
	norm    float64 // squared length of its edge, for steepest-edge pricing
}

// Program is a linear program with its current basis. Variables 0 … m − 1 are the slacks,
// variable m is z, and the caller's columns follow.
type Program struct {
	m         int
	stretched bool
	capacity  []*big.Int
	demand    []*big.Int
	costs     []*big.Int
	vars      []variable
	basic     []int // by place
	key       []int // by group
	budget    *work.Budget
	noise     work.Noise
	// factored stays while the basis and the columns do, so that a new demand needs no new prices.
	factored *exactBasis
	floats
}

// New returns a program whose capacities are all positive. costs is nil for a stretched one.
// Each group needs a column before the program is solved.
func New(capacity, demand, costs []*big.Int) *Program {
	m := len(capacity)
	p := &Program{m: m, stretched: costs == nil, capacity: capacity, demand: demand, costs: costs}
	rows := make([]int32, m)
	p.vars = make([]variable, m+1, 6*m)
	for i := range m {
		rows[i] = int32(i)
		p.vars[i].Column = Column{Group: NoGroup, Rows: rows[i : i+1]}
	}
	p.vars[m].Group = NoGroup
	p.allocateFloats()
	return p
}

// SetBudget names the budget that later work draws on.
func (p *Program) SetBudget(budget *work.Budget) { p.budget = budget }

// SetDemand changes the demands, and keeps the basis as a warm start.
func (p *Program) SetDemand(demand []*big.Int) {
	p.demand = demand
	p.loadRightSide()
}

// Add appends a column.
func (p *Program) Add(c Column) {
	p.vars, p.factored = append(p.vars, variable{Column: c, place: nonbasic}), nil
}

// Prune drops all but the keep most promising nonbasic columns, and passes their tags to dropped.
// Call it after Optimize.
func (p *Program) Prune(keep int, dropped func(tag int)) {
	var idle []int
	for j := p.m + 1; j < len(p.vars); j++ {
		if p.vars[j].place == nonbasic {
			idle = append(idle, j)
		}
	}
	if len(idle) <= keep+keep/2 {
		return
	}
	slices.SortFunc(idle, func(a, b int) int { return cmp.Or(cmp.Compare(p.vars[a].reduced, p.vars[b].reduced), b-a) })
	for _, j := range idle[keep:] {
		dropped(p.vars[j].Tag)
		p.vars[j].Rows = nil
	}
	kept := p.vars[:p.m+1]
	for _, v := range p.vars[p.m+1:] {
		switch {
		case v.Rows == nil:
			continue
		case v.place == isKey:
			p.key[v.Group] = len(kept)
		case v.place >= 0:
			p.basic[v.place] = len(kept)
		}
		kept = append(kept, v)
	}
	p.vars, p.factored = kept, nil
}

// restart takes the basis of slacks with the first column of each group as its key.
// In a stretched program z replaces the slack of the busiest row, which makes it feasible.
func (p *Program) restart() {
	p.basic, p.key = make([]int, p.m), make([]int, len(p.demand))
	load := make([]float64, p.m)
	for j := range p.vars {
		v := &p.vars[j]
		v.place = nonbasic
		switch {
		case j < p.m:
			p.basic[j], v.place = j, j
		case v.Group != NoGroup && p.key[v.Group] == 0:
			p.key[v.Group], v.place = j, isKey
			for _, row := range v.Rows {
				load[row] += p.groupSide[v.Group] / p.room[row]
			}
		}
	}
	if p.stretched {
		p.exchange(slices.Index(load, slices.Max(load)), p.m)
	}
	p.stale, p.factored = true, nil
}

// member returns the place of a working variable of the group, or −1.
func (p *Program) member(group int) int {
	return slices.IndexFunc(p.basic, func(j int) bool { return p.vars[j].Group == group })
}

// exchange swaps two variables in the bookkeeping of the basis. A key that leaves is replaced by
// a working member of its group if there is one; otherwise the entering variable is in that group.
func (p *Program) exchange(leaving, entering int) {
	place := p.vars[leaving].place
	p.vars[leaving].place, p.factored = nonbasic, nil
	if place == isKey {
		group := p.vars[leaving].Group
		place = p.member(group)
		if place < 0 {
			p.key[group], p.vars[entering].place = entering, isKey
			return
		}
		p.key[group], p.vars[p.basic[place]].place = p.basic[place], isKey
	}
	p.basic[place], p.vars[entering].place = entering, place
}

// canEnter excludes z, which is basic in a stretched program and absent from any other.
func (p *Program) canEnter(j int) bool { return p.vars[j].place == nonbasic && j != p.m }

// random returns 30 bits from a fixed sequence, to break ties the same way on every run.
func (p *Program) random() int64 { return int64(p.noise.Below(1 << 30)) }
