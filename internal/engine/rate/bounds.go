package rate

import (
	"math/big"

	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// MaxSum finds the largest total rate of some objects. Its allocation is a maximum fractional
// matching of their recovery hypergraph, and its prices are a minimum vertex cover.
func (s *Solver) MaxSum(objects []int, budget *work.Budget) Result {
	weights := exact.Repeat(0, s.Code.K())
	for _, object := range objects {
		weights[object] = exact.Int(1)
	}
	return s.Maximize(weights, budget)
}

// MaxRates brackets the largest rate of each object alone: the intercepts of the inner simplex.
func (s *Solver) MaxRates(budget *work.Budget) (lower, upper []*big.Rat) {
	k, solved := s.Code.K(), map[int]Result{}
	for object, kind := range s.kinds() {
		result, known := solved[kind]
		if !known {
			result = s.MaxSum([]int{object}, budget.Part(budget.Left()/int64((k-object+1)/2)))
			solved[kind] = Result{Lower: result.Lower, Upper: result.Upper}
		}
		lower, upper = append(lower, result.Lower), append(upper, result.Upper)
	}
	return lower, upper
}

// kinds gives the same number to objects that a symmetry of the system exchanges.
func (s *Solver) kinds() []int {
	kinds := s.Code.Everything()
	switch c := s.Code; {
	case s.Uniform() == nil:
	case c.RM != nil:
		for i, monomial := range c.RM.Monomials() {
			kinds[i] = rm.Order(monomial)
		}
	case c.MDS:
		// Object i has a copy of its own, in column i, exactly if that column misses the next object.
		for i := range kinds {
			kinds[i] = int(min(c.Rows[(i+1)%c.K()][i], 1))
		}
	}
	return kinds
}
