package sets

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// Over GF(2), the sets of columns that add up to an object are x + c, for one such set x and each c
// that adds up to zero: each null word. Split the columns into a tree of sections. The state of c in
// a section is the sum of its columns there. Two null words with the same state can trade their
// parts in that section, so it is enough to know the cheapest part of x + c for each state. That is
// the section's table, and it follows from the tables of the two halves. The root has a single state.

// tables is a tree of sections, with each object's x, or nil if it has none.
type tables struct {
	root           *section
	firsts         [][]int
	states, merges int64 // over all the sections
}

type section struct {
	from, to    int
	left, right *section
	dimension   int
	// joins is a basis of the states that a null word can have here and in the two halves together.
	joins []join
}

type join struct{ left, right, own uint32 }

func (j join) plus(k join) join { return join{j.left ^ k.left, j.right ^ k.right, j.own ^ k.own} }

func (j join) halves() uint64 { return uint64(j.left)<<32 | uint64(j.right) }

// mostDimension gives up on a tree with a table of over four million states.
const mostDimension = 22

// planTables returns the better of two trees, or nil: halving suits Reed–Muller codes, and peeling
// off one column at a time suits any code with a small dimension or redundancy.
func (b *block) planTables(budget *work.Budget) *tables {
	n := len(b.columns)
	e := b.reduce(upTo(n), upTo(len(b.rows)), budget)
	if e == nil {
		return nil
	}
	halving := func(from, to int) int { return (from + to) / 2 }
	peeling := func(from, to int) int {
		switch {
		case to-from == n:
			return n / 2
		case from == 0:
			return to - 1
		}
		return from + 1
	}
	var best *tables
	for _, split := range []func(from, to int) int{halving, peeling} {
		p := planner{block: b, echelon: e, split: split, budget: budget}
		root, _ := p.plan(0, n)
		if root != nil && (best == nil || p.merges < best.merges) {
			best = &tables{root: root, states: p.states, merges: p.merges}
		}
	}
	for object := 0; best != nil && object < len(b.rows); object++ {
		best.firsts = append(best.firsts, nil)
		if !e.lost[object] {
			best.firsts[object] = e.needed(object)
		}
	}
	return best
}

// planner follows a basis of the null words: each spare column, with the leads that add up to it.
type planner struct {
	*block
	echelon        *echelon
	split          func(from, to int) int
	states, merges int64
	budget         *work.Budget
}

// state is a sum of columns as bits, and its number within a section.
type state struct {
	sum    *big.Int
	number uint32
}

// plan returns a section and the state of each basis word in it, or nil if it is too wide or past the budget.
func (p *planner) plan(from, to int) (*section, []state) {
	s := &section{from: from, to: to}
	if to-from == 1 {
		return s, p.leaf(s)
	}
	var left, right []state
	s.left, left = p.plan(from, p.split(from, to))
	if s.left == nil {
		return nil, nil
	}
	s.right, right = p.plan(s.left.to, to)
	if s.right == nil || !p.budget.Spend(int64(100*len(left))) {
		return nil, nil
	}
	var basis []*big.Int
	var rest big.Int
	states := make([]state, len(left))
	for w := range states {
		states[w].sum = new(big.Int).Xor(left[w].sum, right[w].sum)
		rest.Set(states[w].sum)
		for i, v := range basis {
			if rest.Bit(v.BitLen()-1) == 1 {
				rest.Xor(&rest, v)
				states[w].number |= 1 << i
			}
		}
		if rest.Sign() != 0 {
			states[w].number |= 1 << len(basis)
			basis = append(basis, new(big.Int).Set(&rest))
		}
		if len(basis) > mostDimension {
			return nil, nil
		}
		s.admit(join{left[w].number, right[w].number, states[w].number})
	}
	s.dimension = len(basis)
	p.states += 1 << s.dimension
	p.merges += 1 << len(s.joins)
	return s, states
}

func (p *planner) leaf(s *section) []state {
	column := new(big.Int)
	for i, row := range p.rows {
		column.SetBit(column, i, uint(row[s.from]))
	}
	r, isLead := slices.BinarySearch(p.echelon.leads, s.from)
	states := slices.Repeat([]state{{sum: new(big.Int)}}, len(p.echelon.spares))
	for w, spare := range p.echelon.spares {
		if spare == s.from || isLead && p.echelon.rows[r][w] == 1 {
			states[w], s.dimension = state{column, 1}, 1
		}
	}
	return states
}

// admit adds a join to the basis, unless it is in the span already.
func (s *section) admit(j join) {
	for _, known := range s.joins {
		if sum := j.plus(known); sum.halves() < j.halves() {
			j = sum
		}
	}
	if j.halves() != 0 {
		s.joins = append(s.joins, j)
	}
}
