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
	// These are scratch space. tables has one for each dimension.
	tables [][]int64
	points []int
	marks  []uint64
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
	if f.marks == nil {
		f.marks = make([]uint64, (len(prices)+63)/64)
	}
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
		seen := make([]int64, 0, 4*flatStarts)
		for _, first := range price.Least(q.totals, starts) {
			if set, fingerprint := f.grow(monomial, q, first, goal.Below); set != nil && !slices.Contains(seen, fingerprint) {
				seen = append(seen, fingerprint)
				offer(g, f.sorted(set))
				budget.Spend(int64(20 * len(set)))
			}
		}
		budget.Spend(int64(len(prices) + 4*starts*len(q.totals) + 100))
	}
}

// sorted copies a set in order, by way of a bit for each point.
func (f *flats) sorted(points []int) []int {
	for _, point := range points {
		f.marks[point>>6] |= 1 << (point & 63)
	}
	set := make([]int, 0, len(points))
	for at, word := range f.marks {
		for ; word != 0; word &= word - 1 {
			set = append(set, at<<6+bits.TrailingZeros64(word))
		}
	}
	clear(f.marks)
	return set
}

// grow completes F from a first direction. It returns F \ S, in scratch space, and a fingerprint of it,
// or nil if it costs too much.
func (f *flats) grow(monomial int, q quotient, next int, below int64) (set []int, fingerprint int64) {
	var room [16]int
	directions, total := room[:0], int64(0)
	for rest := monomial; rest != 0; rest &= rest - 1 {
		directions = append(directions, rest&-rest)
	}
	for {
		total += q.totals[next]
		if total >= below {
			return nil, 0
		}
		directions = append(directions, q.point(next))
		if len(directions) > f.R {
			break
		}
		q = f.fold(q, next)
		next = 1
		for i := 2; i < len(q.totals); i++ {
			if q.totals[i] < q.totals[next] {
				next = i
			}
		}
	}
	set = append(f.points[:0], 0)
	for _, direction := range directions {
		for _, point := range set {
			set = append(set, point^direction)
			fingerprint += int64(point^direction+1) * int64(point^direction+1) * int64(point^direction+7)
		}
	}
	f.points = set
	return set[1<<rm.Order(monomial):], fingerprint
}
