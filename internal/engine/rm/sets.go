package rm

import (
	"iter"
	"math/big"
	"slices"
)

// Smallest is the paper's S: the subspace spanned by a monomial's variables. Below the top
// order it is the only recovery set of its size.
func Smallest(monomial int) []int { return Flat(0, Axes(monomial)) }

// NextSmallest yields the recovery sets F \ S, for the (r+1)-dimensional subspaces F that
// contain S. No other set but S is as small. They come in lexicographic order, less the first skip.
func (c Code) NextSmallest(monomial, skip int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for word := range c.DualWords(Smallest(monomial), skip) {
			if !yield(slices.DeleteFunc(word, func(point int) bool { return point&^monomial == 0 })) {
				return
			}
		}
	}
}

// SmallestSize is |S| = 2^ℓ.
func SmallestSize(order int) *big.Int { return power(order) }

// NextSize is 2^(r+1) − 2^ℓ. Every recovery set but S has at least this many points outside S.
func (c Code) NextSize(order int) *big.Int { return new(big.Int).Sub(power(c.R+1), power(order)) }

// NextCount is the number of next-smallest sets of an object.
func (c Code) NextCount(order int) *big.Int { return Gaussian(c.M-order, c.R+1-order) }

// NextPerPoint is the number of next-smallest sets through each point outside S: they form a 1-design.
func (c Code) NextPerPoint(order int) *big.Int { return Gaussian(c.M-order-1, c.R-order) }
