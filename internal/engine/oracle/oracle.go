// Package oracle is the slow, obvious version of the engine, for tests: it lists every recovery
// set by trying every set of columns, and hands the whole linear program to gonum.
package oracle

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/family"
	"github.com/srr/srr/internal/engine/field"
)

// Sets lists each object's minimal recovery sets of at most maxSize columns (any, for 0), by size, then by columns.
func Sets(c *code.Code, maxSize int) [][][]int {
	columns, sets := code.Transpose(c.Rows), make([][][]int, c.K())
	recovered := make([]uint64, 1<<c.N()) // by set of columns: the objects that it spans
	for mask := 1; mask < len(recovered); mask++ {
		span, bySubsets := field.NewSpan(c.Field), uint64(0)
		var set []int
		for j, column := range columns {
			if mask>>j&1 == 1 {
				span.Add(column)
				set, bySubsets = append(set, j), bySubsets|recovered[mask^1<<j]
			}
		}
		recovered[mask] = bySubsets
		for object := range sets {
			unit := make([]byte, c.K())
			unit[object] = 1
			if bySubsets>>object&1 == 0 && span.Contains(unit) {
				recovered[mask] |= 1 << object
				if maxSize == 0 || bits.OnesCount(uint(mask)) <= maxSize {
					sets[object] = append(sets[object], set)
				}
			}
		}
	}
	for _, own := range sets {
		slices.SortFunc(own, func(a, b []int) int {
			if len(a) != len(b) {
				return len(a) - len(b)
			}
			return slices.Compare(a, b)
		})
	}
	return sets
}

// RankWithout is the rank of the columns that are not lost.
func RankWithout(c *code.Code, lost func(column int) bool) int {
	span := field.NewSpan(c.Field)
	for j, column := range code.Transpose(c.Rows) {
		if !lost(j) {
			span.Add(column)
		}
	}
	return span.Rank()
}

// FewestFatal returns the fewest groups of columns whose loss lowers the rank, or 0 if the rank is 0.
func FewestFatal(c *code.Code, groupOf []int) int {
	fewest, whole := 0, RankWithout(c, func(int) bool { return false })
	for lost := range uint(2) << slices.Max(groupOf) {
		size := bits.OnesCount(lost)
		if (fewest == 0 || size < fewest) && RankWithout(c, func(j int) bool { return lost>>groupOf[j]&1 == 1 }) < whole {
			fewest = size
		}
	}
	return fewest
}

// Optimum maximises t + Σ weights_i λ_i, subject to λ_i ≥ t × demand_i. Either list may be nil.
func Optimum(c *code.Code, sets [][][]int, capacity, demand, weights []float64) (float64, error) {
	servers := len(capacity)
	rows := servers + len(demand)
	var columns [][]float64
	var costs []float64
	add := func(cost float64) []float64 {
		columns, costs = append(columns, make([]float64, rows)), append(costs, cost)
		return columns[len(columns)-1]
	}
	slacks, right := make([]int, rows), make([]float64, rows)
	for row := range rows {
		// gonum's simplex can cycle on ties, so they are broken far below the tests' tolerance.
		add(0)[row], slacks[row], right[row] = 1, row, 1e-9*(1+float64(row*row%17)/17+float64(row)/97)
		if row < servers {
			right[row] += capacity[row]
		}
	}
	if demand != nil {
		copy(add(-1)[servers:], demand)
	}
	for object, own := range sets {
		for _, set := range own {
			column := add(0)
			for _, j := range set {
				column[c.Placement[j]]++
			}
			if weights != nil {
				costs[len(costs)-1] = -weights[object]
			} else {
				column[servers+object] = -1
			}
		}
	}
	if len(columns) == rows {
		return 0, nil
	}
	least, _, err := lp.Simplex(costs, mat.NewDense(len(columns), rows, slices.Concat(columns...)).T(), right, 1e-9, slacks)
	return -least, err
}

// RandomCode draws a code of at most maxColumns columns, from every field and from the shapes that
// each pricer is made for. Zero and dependent rows, repeated columns and shared servers all occur.
func RandomCode(random *rand.Rand, maxColumns int) *code.Code {
	n := 1 + random.IntN(maxColumns)
	k := 1 + random.IntN(min(n+1, 7))
	if random.IntN(6) == 0 {
		return randomFamily(random, n, min(k, n), maxColumns)
	}
	f := field.Must(2)
	shape := random.IntN(5)
	for shape >= 3 {
		if other, err := field.New([]int{3, 4, 5, 2 + random.IntN(255), 2 + random.IntN(255)}[random.IntN(5)], 0); err == nil {
			f = other
			break
		}
	}
	density, rows := 0.25+0.7*random.Float64(), make([][]byte, k)
	for i := range rows {
		rows[i] = make([]byte, n)
		for j := range n {
			if shape > 0 && random.Float64() < density {
				rows[i][j] = byte(1 + random.IntN(f.Q-1))
			}
		}
	}
	placement, servers := make([]int, n), 1+random.IntN(n)
	for j := range n {
		placement[j] = random.IntN(servers)
		if shape == 0 {
			rows[random.IntN(k)][j], rows[random.IntN(k)][j] = 1, 1
		}
	}
	if random.IntN(3) > 0 {
		placement = nil
	}
	return must(code.New(f, rows, placement))
}

func randomFamily(random *rand.Rand, n, k, maxColumns int) *code.Code {
	m := random.IntN(bits.Len(uint(maxColumns)))
	names := []family.Name{
		{Family: "mds", Args: []int{n, k, random.IntN(k + 1)}},
		{Family: "rm", Args: []int{random.IntN(m + 1), m}},
	}
	return must(names[random.IntN(len(names))].Build(nil))
}

// Named builds a code whose name is known to be good.
func Named(name string) *code.Code { return must(family.Named(name, nil)) }

func must(c *code.Code, err error) *code.Code {
	if err != nil {
		panic(err)
	}
	return c
}
