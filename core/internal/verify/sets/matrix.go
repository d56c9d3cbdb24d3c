// Package sets is the auditor's own account of recovery sets. It trusts nothing but the matrix and
// the field's arithmetic, and shares no search with the solver.
//
// search.go is the plain exact method, and works for any matrix. The other ways to bound a cheapest
// set only make long codes quicker: tables.go for binary ones, paths.go for copies and XOR pairs,
// and structure.go for two kinds of matrix that a theorem describes.
package sets

import (
	"slices"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/work"
)

// Matrix has a row for each object. Objects and columns count from 0.
type Matrix struct {
	blocks []*block
	home   []*block // by object
	rows   [][]byte
	n      int
}

// block is a part of the matrix that shares no row or column with the rest. No minimal set of its
// objects holds another column. Within it, objects and columns are renumbered from 0.
type block struct {
	field            *field.Field
	objects, columns []int
	rows             [][]byte
	// binary means entries 0 and 1 in characteristic 2, which span just as they do over GF(2).
	binary bool
	// whole means that the block is one object, which needs every row.
	whole bool

	shape   structure
	edges   [][2]int // nil unless the block is a graph
	tables  *tables  // nil until planned, and where no plan is narrow enough
	planned bool
}

// New takes a rectangular matrix that is not empty.
func New(f *field.Field, rows [][]byte) *Matrix {
	m := &Matrix{home: make([]*block, len(rows)), rows: rows, n: len(rows[0])}
	taken := make([]bool, m.n)
	for object := range rows {
		if m.home[object] == nil {
			m.blocks = append(m.blocks, m.grow(f, rows, object, taken))
		}
	}
	return m
}

// grow gathers the rows and columns that a chain of nonzero entries joins to an object.
func (m *Matrix) grow(f *field.Field, rows [][]byte, first int, taken []bool) *block {
	b := &block{field: f, objects: []int{first}, binary: f.P == 2}
	m.home[first] = b
	for at := 0; at < len(b.objects); at++ {
		for j, entry := range rows[b.objects[at]] {
			b.binary = b.binary && entry <= 1
			if entry == 0 || taken[j] {
				continue
			}
			taken[j], b.columns = true, append(b.columns, j)
			for object, row := range rows {
				if m.home[object] == nil && row[j] != 0 {
					m.home[object], b.objects = b, append(b.objects, object)
				}
			}
		}
	}
	slices.Sort(b.objects)
	slices.Sort(b.columns)
	for _, object := range b.objects {
		b.rows = append(b.rows, pick(rows[object], b.columns))
	}
	b.shape, b.edges = b.recognise(), b.asGraph()
	return b
}

// locate returns an object's block, and its number there.
func (m *Matrix) locate(object int) (*block, int) {
	b := m.home[object]
	local, _ := slices.BinarySearch(b.objects, object)
	return b, local
}

// within renumbers those of some columns that are in the block.
func (b *block) within(columns []int) []int {
	var local []int
	for _, column := range columns {
		if j, found := slices.BinarySearch(b.columns, column); found {
			local = append(local, j)
		}
	}
	return local
}

// Recovers reports whether distinct columns span an object's unit vector. known is false past the budget.
func (m *Matrix) Recovers(object int, set []int, budget *work.Budget) (recovers, known bool) {
	b, local := m.locate(object)
	set = b.within(set)
	if !budget.Spend(int64(len(b.rows) * (len(set) + 1))) {
		return false, false
	}
	if b.whole {
		basis, known := b.basis(set, budget)
		return basis != nil, known
	}
	if b.addsUp(local, set) {
		return true, true
	}
	e := b.reduce(set, []int{local}, budget)
	return e != nil && !e.lost[0], e != nil
}

// addsUp spares most binary sets the elimination.
func (b *block) addsUp(object int, set []int) bool {
	for i, row := range b.rows {
		sum := byte(0)
		for _, j := range set {
			sum = b.field.Add(sum, row[j])
		}
		if (sum != 0) != (i == object) {
			return false
		}
	}
	return true
}

// Minimal reports whether distinct columns recover an object, and none of them can be spared.
// That is so when they are independent, and the object needs each.
func (m *Matrix) Minimal(object int, set []int, budget *work.Budget) (minimal, known bool) {
	b, local := m.locate(object)
	if b.whole {
		basis, known := b.basis(b.within(set), budget)
		return basis != nil && len(basis) == len(set), known
	}
	e := b.reduce(b.within(set), []int{local}, budget)
	if e == nil {
		return false, false
	}
	return !e.lost[0] && len(e.needed(0)) == len(set), true
}

func pick[T any](values []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = values[index]
	}
	return picked
}

// upTo lists 0 … n − 1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

func nonzero(entry byte) bool { return entry != 0 }
