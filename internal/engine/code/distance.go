package code

import (
	"bytes"
	"math"
	"slices"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/work"
)

// MinimumDistance returns the least weight of a nonzero codeword, or 0 if there is none or the
// budget does not find it.
func (c *Code) MinimumDistance(budget *work.Budget) int {
	if c.Distance > 0 || int64(c.K()*c.K())*int64(c.N())/4 > budget.Left() {
		return c.Distance
	}
	s := distanceSearch{field: c.Field, budget: budget}
	s.reduce(c.Rows)
	if len(s.basis) == 0 {
		return 0
	}
	s.least = c.N()
	words := int64(c.N())
	for range s.basis[1:] {
		words = min(words*int64(c.Field.Q), math.MaxInt64/256)
	}
	if 3*words < budget.Left() {
		s.spanWords(c.N())
	} else if !s.dependentChecks(c.N()) {
		return 0
	}
	return s.least
}

type distanceSearch struct {
	field  *field.Field
	basis  [][]byte // in reduced echelon form
	pivots []int
	least  int
	budget *work.Budget
}

func nonzero(x byte) bool { return x != 0 }

// eliminate clears entry at of v, into dst, with a multiple of by.
func (s *distanceSearch) eliminate(dst, v, by []byte, at int) {
	s.field.AddMultiple(dst, v, s.field.Neg(s.field.Div(v[at], by[at])), by)
}

func (s *distanceSearch) reduce(rows [][]byte) {
	for _, row := range rows {
		row = slices.Clone(row)
		for i, b := range s.basis {
			s.eliminate(row, row, b, s.pivots[i])
		}
		if pivot := slices.IndexFunc(row, nonzero); pivot >= 0 {
			for _, b := range s.basis {
				s.eliminate(b, b, row, pivot)
			}
			s.basis, s.pivots = append(s.basis, row), append(s.pivots, pivot)
		}
	}
}

// spanWords visits every codeword up to scale.
func (s *distanceSearch) spanWords(n int) {
	scratch := make([]byte, n*len(s.basis))
	var extend func(word []byte, rows int)
	extend = func(word []byte, rows int) {
		if rows == 0 {
			s.least = min(s.least, n-bytes.Count(word, []byte{0}))
			return
		}
		for factor := range s.field.Q {
			next := scratch[rows*n:][:n]
			s.field.AddMultiple(next, word, byte(factor), s.basis[rows-1])
			extend(next, rows-1)
		}
	}
	for top, word := range s.basis {
		extend(word, top)
	}
}

// dependentChecks finds the fewest dependent columns of a parity-check matrix.
func (s *distanceSearch) dependentChecks(n int) bool {
	var columns [][]byte
	height := n - len(s.basis)
	for _, row := range s.basis {
		s.least = min(s.least, n-bytes.Count(row, []byte{0}))
		columns = append(columns, make([]byte, 0, height))
	}
	for j := range n {
		if slices.Contains(s.pivots, j) {
			continue
		}
		if !s.budget.Spend(int64(height + len(s.basis))) {
			return false
		}
		columns = append(columns, make([]byte, height))
		columns[len(columns)-1][len(columns[0])] = 1
		for i, row := range s.basis {
			columns[i] = append(columns[i], row[j])
		}
	}
	return s.choose(columns, 0)
}

// choose takes the remaining columns, reduced by the chosen ones.
func (s *distanceSearch) choose(columns [][]byte, chosen int) bool {
	if slices.ContainsFunc(columns, func(v []byte) bool { return !slices.ContainsFunc(v, nonzero) }) {
		s.least = min(s.least, chosen+1)
	}
	var rest [][]byte
	for i := 0; i+1 < len(columns) && chosen+2 < s.least; i++ {
		if !s.budget.Spend(int64((len(columns) - i) * (len(columns[i]) + 20))) {
			return false
		}
		pivot := slices.IndexFunc(columns[i], nonzero)
		for at, v := range columns[i+1:] {
			if i == 0 {
				rest = append(rest, make([]byte, len(v)))
			}
			s.eliminate(rest[at], v, columns[i], pivot)
		}
		if !s.choose(rest[:len(columns)-i-1], chosen+1) {
			return false
		}
	}
	return true
}
