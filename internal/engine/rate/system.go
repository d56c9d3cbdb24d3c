package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/ground/exact"
)

// System is a code on servers. A failed server has capacity 0.
type System struct {
	Code     *code.Code
	Capacity []*big.Rat
	// MaxSetSize limits the columns that one request may read. 0 means no limit.
	MaxSetSize int
}

// Share sends part of an object's requests to one recovery set.
type Share struct {
	Object  int
	Columns []int
	Rate    *big.Rat
}

// Bracket holds a value that is proven to lie between its ends.
type Bracket struct{ Lower, Upper *big.Rat }

// Exact reports whether the bracket is closed.
func (b Bracket) Exact() bool { return b.Lower.Cmp(b.Upper) == 0 }

// Result brackets an optimum. Allocation proves Lower and Prices, one per server, prove Upper.
type Result struct {
	Bracket
	Allocation []Share
	Prices     []*big.Rat
	// proof is behind the prices of Scale, which are its rows.
	proof proof
}

// costOf returns what the solve proved that an object's sets cost, or 0.
func (r Result) costOf(object int) *big.Rat {
	if i, found := slices.BinarySearch(r.proof.objects, object); found {
		return new(big.Rat).SetInt(r.proof.costs[i].least)
	}
	return new(big.Rat)
}

// Uniform returns the capacity of the servers that hold a column, if each holds just one and they
// have the same positive capacity. Permuting the columns then permutes the servers. Otherwise it is nil.
func (s System) Uniform() *big.Rat {
	capacities := pick(s.Capacity, s.Code.Placement)
	first := capacities[0]
	if first.Sign() == 0 || !s.Code.OneColumnEach() || slices.ContainsFunc(capacities, func(c *big.Rat) bool { return c.Cmp(first) != 0 }) {
		return nil
	}
	return first
}

// longestSet bounds the columns of a recovery set, which are independent.
func (s System) longestSet() int {
	if s.Code.Stripes != nil {
		return s.Code.Stripes.Each.K()
	}
	return s.Code.K()
}

// Working returns a finder that sees only the columns on servers with capacity.
func (s System) Working() *recovery.Finder {
	return recovery.NewFinderWithout(s.Code, s.MaxSetSize, func(server int) bool { return s.Capacity[server].Sign() == 0 })
}

// Totals returns the rate served of each object and the load on each server.
func (s System) Totals(allocation []Share) (served, loads []*big.Rat) {
	rates := make([]*big.Rat, len(allocation))
	for i, share := range allocation {
		rates[i] = share.Rate
	}
	numerators, denominator := exact.Integers(rates)
	k := s.Code.K()
	sums := exact.NewTally(k + len(s.Capacity))
	for i, share := range allocation {
		sums.Add(share.Object, numerators[i])
		for _, j := range share.Columns {
			sums.Add(k+s.Code.Placement[j], numerators[i])
		}
	}
	totals := make([]*big.Rat, k+len(s.Capacity))
	for i := range totals {
		totals[i] = exact.Fraction(sums.At(i), denominator)
	}
	return totals[:k:k], totals[k:]
}

// headroom returns the largest multiple of an allocation that the servers can carry, or nil if it is empty.
func (s System) headroom(allocation []Share) *big.Rat {
	_, loads := s.Totals(allocation)
	var least *big.Rat
	for server, load := range loads {
		if load.Sign() > 0 {
			if ratio := exact.Quo(s.Capacity[server], load); least == nil || ratio.Cmp(least) < 0 {
				least = ratio
			}
		}
	}
	return least
}

// Scaled multiplies an allocation's rates, and sorts it by object, size and columns.
func Scaled(allocation []Share, factor *big.Rat) []Share {
	if factor.Sign() == 0 {
		return nil
	}
	shares, isOne := slices.Clone(allocation), factor.IsInt() && factor.Num().BitLen() == 1
	for i := range shares {
		if !isOne {
			shares[i].Rate = exact.Mul(shares[i].Rate, factor)
		}
	}
	slices.SortFunc(shares, func(a, b Share) int {
		switch {
		case a.Object != b.Object:
			return a.Object - b.Object
		case len(a.Columns) != len(b.Columns):
			return len(a.Columns) - len(b.Columns)
		}
		return slices.Compare(a.Columns, b.Columns)
	})
	return shares
}
