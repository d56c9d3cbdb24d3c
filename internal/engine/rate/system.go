// Package rate answers questions about service rates, each with its proof.
//
// An allocation proves a lower bound. Server prices w ≥ 0 prove an upper bound: if every
// recovery set of object i costs at least c_i, every servable demand λ has Σ c_i λ_i ≤ Σ w_s μ_s.
// When the budget does not let the two meet, the result is the bracket between them.
package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/code"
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

// Result brackets an optimum. Allocation proves Lower and Prices, one per server, prove Upper.
type Result struct {
	Lower, Upper *big.Rat
	Allocation   []Share
	Prices       []*big.Rat
}

// Exact reports whether the bracket is closed.
func (r Result) Exact() bool { return r.Lower.Cmp(r.Upper) == 0 }

// Uniform returns the capacity that all servers share, or nil if they differ or have none.
func (s System) Uniform() *big.Rat {
	first := s.Capacity[0]
	if first.Sign() == 0 || slices.ContainsFunc(s.Capacity, func(c *big.Rat) bool { return c.Cmp(first) != 0 }) {
		return nil
	}
	return first
}

// Totals returns the rate served of each object and the load on each server.
func (s System) Totals(allocation []Share) (served, loads []*big.Rat) {
	rates := make([]*big.Rat, len(allocation))
	for i, share := range allocation {
		rates[i] = share.Rate
	}
	numerators, denominator := exact.Integers(rates)
	k := s.Code.K()
	sums := exact.Zeros(k + len(s.Capacity))
	for i, share := range allocation {
		sums[share.Object].Add(&sums[share.Object], numerators[i])
		for _, j := range share.Columns {
			load := &sums[k+s.Code.Placement[j]]
			load.Add(load, numerators[i])
		}
	}
	totals := make([]*big.Rat, len(sums))
	for i := range sums {
		totals[i] = exact.Fraction(&sums[i], denominator)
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

// scaled multiplies an allocation's rates, and sorts it by object, size and columns.
func scaled(allocation []Share, factor *big.Rat) []Share {
	if factor.Sign() == 0 {
		return nil
	}
	shares := slices.Clone(allocation)
	for i := range shares {
		if !factor.IsInt() || factor.Num().BitLen() > 1 {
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
