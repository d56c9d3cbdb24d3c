package recovery

import (
	"slices"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/work"
)

// tableau writes every column, and then every object's unit vector, in terms of a basis of columns.
type tableau struct {
	field       *field.Field
	n           int
	rows        [][]byte // one per basis column; object i is entry n + i
	basic       []int    // by row
	rowOf       []int    // by column, or −1
	recoverable []bool
}

func newTableau(f *field.Field, matrix [][]byte) *tableau {
	k, n := len(matrix), len(matrix[0])
	t := &tableau{field: f, n: n, basic: slices.Repeat([]int{-1}, k), rowOf: slices.Repeat([]int{-1}, n)}
	for i, row := range matrix {
		t.rows = append(t.rows, append(make([]byte, 0, n+k), row...)[:n+k])
		t.rows[i][n+i] = 1
	}
	for i, row := range t.rows {
		if j := slices.IndexFunc(row[:n], nonzero); j >= 0 {
			t.pivot(i, j)
		}
	}
	// A row left without a pivot is a relation among the objects, which hides each one in it.
	t.recoverable = slices.Repeat([]bool{true}, k)
	rank := 0
	for i, row := range t.rows {
		if t.basic[i] >= 0 {
			t.rows[rank], t.basic[rank], t.rowOf[t.basic[i]] = row, t.basic[i], rank
			rank++
			continue
		}
		for object, entry := range row[n:] {
			t.recoverable[object] = t.recoverable[object] && entry == 0
		}
	}
	t.rows, t.basic = t.rows[:rank], t.basic[:rank]
	return t
}

func nonzero(x byte) bool { return x != 0 }

// pivot makes column j basic in row r, and returns the steps taken.
func (t *tableau) pivot(r, j int) int64 {
	f, source, touched := t.field, t.rows[r], 0
	if source[j] != 1 {
		f.Scale(source, f.Inv(source[j]))
	}
	for i, row := range t.rows {
		if i != r && row[j] != 0 {
			f.AddMultiple(row, row, f.Neg(row[j]), source)
			touched++
		}
	}
	if t.basic[r] >= 0 {
		t.rowOf[t.basic[r]] = -1
	}
	t.basic[r], t.rowOf[j] = j, r
	return int64(touched)*rowSteps(f, len(source)) + int64(2*len(t.rows))
}

// rowSteps is the cost of one row operation. Binary ones go a word at a time.
func rowSteps(f *field.Field, width int) int64 {
	if f.Q == 2 {
		width /= 6
	}
	return int64(width + 8)
}

// prefer moves to the basis that takes each column, in the given order, unless it depends on earlier ones.
// Out of budget it stops at some other basis, and returns false.
func (t *tableau) prefer(order []int, budget *work.Budget) bool {
	rank := make([]int, t.n)
	for position, j := range order {
		rank[j] = position
	}
	for position, j := range order {
		if t.rowOf[j] >= 0 {
			continue
		}
		worst, worstRank := -1, position
		for r, row := range t.rows {
			if row[j] != 0 && rank[t.basic[r]] > worstRank {
				worst, worstRank = r, rank[t.basic[r]]
			}
		}
		if !budget.Spend(int64(2 * len(t.rows))) {
			return false
		}
		if worst >= 0 {
			steps := t.pivot(worst, j)
			budget.Spend(steps)
			budget.Charge(steps * int64(t.field.Lookups()-1))
		}
	}
	return true
}

// support returns the basis columns needed for entry j: a column, or n + an object.
func (t *tableau) support(j int) []int {
	var set []int
	for r, row := range t.rows {
		if row[j] != 0 {
			set = append(set, t.basic[r])
		}
	}
	slices.Sort(set)
	return set
}

// minimal drops the columns that a set does not need to recover an object.
func (b *block) minimal(object int, set []int, budget *work.Budget) []int {
	if len(set) < 2 {
		return set
	}
	needed := make([]int, 0, len(set))
	for i, coefficient := range b.combination(object, set, budget) {
		if coefficient != 0 {
			needed = append(needed, set[i])
		}
	}
	return needed
}

// combination returns multiples of a recovery set's columns that add up to the object's unit vector.
// A column that depends on earlier ones gets 0.
func (b *block) combination(object int, set []int, budget *work.Budget) []byte {
	// Each vector is a column, followed by the combination of the set's columns that it now stands for.
	k, f := len(b.rows), b.field
	width := k + len(set)
	cells, pivots := make([]byte, width*(len(set)+1)), make([]int, len(set)+1)
	vector := func(i int) []byte { return cells[i*width : (i+1)*width] }
	for r, row := range b.rows {
		for i, j := range set {
			cells[i*width+r] = row[j]
		}
	}
	target := vector(len(set))
	target[object] = 1
	for i := range pivots {
		v := vector(i)
		if i < len(set) {
			v[k+i] = 1
		}
		for earlier, pivot := range pivots[:i] {
			if pivot >= 0 && v[pivot] != 0 {
				f.AddMultiple(v, v, f.Neg(f.Div(v[pivot], vector(earlier)[pivot])), vector(earlier))
			}
		}
		pivots[i] = slices.IndexFunc(v[:k], nonzero)
	}
	budget.Spend(int64(len(set)) * (int64(2*k) + int64(len(set))*rowSteps(f, width)/4))
	f.Scale(target[k:], f.Neg(1))
	return target[k:]
}
