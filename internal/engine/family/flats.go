package family

import (
	"math/bits"
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/work"
)

// flats guesses among the paper's sets of a Reed–Muller code: the subspace S, and F \ S for
// a subspace F of dimension r + 1. It grows F greedily, one cheap direction at a time.
type flats struct {
	reedMullerHints
	tables [][]int64 // scratch, by dimension
}

// quotient is the space modulo some directions, with the total price of each coset.
type quotient struct {
	totals []int64
	axes   int // the variables that number the cosets
}

// point returns a point of coset i.
func (q quotient) point(i int) (point int) {
	for rest := q.axes; i != 0; i, rest = i>>1, rest&(rest-1) {
		point |= rest & -rest * (i & 1)
	}
	return point
}

// fold divides a quotient by the direction of its coset i.
func (f *flats) fold(q quotient, i int) quotient {
	dimension := bits.OnesCount(uint(q.axes)) - 1
	out, top := f.tables[dimension], 1<<(bits.Len(uint(i))-1)
	for at := range out {
		from := at + at&-top
		out[at] = q.totals[from] + q.totals[from^i]
	}
	return quotient{out, q.axes &^ q.point(top)}
}

// flatStarts is how many first directions are tried for each object.
const flatStarts = 4

func (f *flats) Guess(prices []int64, goals []code.Goal, budget *work.Budget, offer func(int, []int)) {
	for len(f.tables) < f.M {
		f.tables = append(f.tables, make([]int64, 1<<len(f.tables)))
	}
	// An object's quotient is folded from the highest variable down, so that low cosets keep their numbers.
	for g, goal := range goals {
		monomial := f.monomials[goal.Object]
		q := quotient{prices, len(prices) - 1}
		for rest := monomial; rest != 0; rest &^= 1 << (bits.Len(uint(rest)) - 1) {
			q = f.fold(q, 1<<(bits.Len(uint(rest))-1))
		}
		if q.totals[0] < goal.Below {
			offer(g, rm.Smallest(monomial))
		}
		if f.R == f.M {
			continue
		}
		starts := flatStarts
		if len(goals) < 8 {
			starts *= 4
		}
		var totals []int64
		for _, first := range price.Least(q.totals, starts) {
			if set, total := f.grow(monomial, q, first, goal.Below); set != nil && !slices.Contains(totals, total) {
				totals = append(totals, total)
				offer(g, set)
				budget.Spend(int64(20 * len(set)))
			}
		}
		budget.Spend(int64(len(prices) + 4*starts*len(q.totals) + 100))
	}
}

// grow completes F from a first direction. It returns F \ S and a fingerprint of it, or nil if it costs too much.
func (f *flats) grow(monomial int, q quotient, next int, below int64) (set []int, fingerprint int64) {
	var room [16]int
	directions, total := room[:0], int64(0)
	for {
		total += q.totals[next]
		if total >= below {
			return nil, 0
		}
		directions = append(directions, q.point(next))
		if len(directions)+rm.Order(monomial) > f.R {
			break
		}
		q = f.fold(q, next)
		next = 1 + slices.Index(q.totals[1:], slices.Min(q.totals[1:]))
	}
	inner := 1 << rm.Order(monomial)
	set = append(make([]int, 0, 2<<f.R), 0)
	for _, direction := range append(rm.Axes(monomial), directions...) {
		for _, point := range set {
			set = append(set, point^direction)
			fingerprint += int64(point^direction+1) * int64(point^direction+1) * int64(point^direction+7)
		}
	}
	set = set[inner:]
	slices.Sort(set)
	return set, fingerprint
}
