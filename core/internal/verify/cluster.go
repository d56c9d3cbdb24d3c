package verify

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
)

// checkCluster checks the summary of a cluster's check. lower is that of its scale, or nil.
func (y *system) checkCluster(summary *claim, demand, prices []*big.Rat, lower *big.Rat) {
	if !summary.given() {
		return
	}
	if y.Stripes == nil || lower == nil || len(prices) != len(y.Capacity) {
		y.fail("cluster needs stripes, a scale and prices")
		return
	}
	limiting := []string{}
	for _, server := range exact.Support(prices) {
		if y.Capacity[server].Sign() > 0 {
			limiting = append(limiting, y.Servers[server])
		}
	}
	summary.field("limiting").names(limiting)
	claimed, gain := summary.field("direct"), summary.field("gain")
	if direct := y.directScale(demand); direct != nil {
		claimed.equals(direct)
		gain.equals(exact.Quo(lower, direct))
	} else if claimed.given() || gain.given() {
		y.fail("some request cannot read just its data shards")
	}
}

// directScale sends every request to the first columns that hold its rows alone. It is nil if one is not there.
func (y *system) directScale(demand []*big.Rat) (scale *big.Rat) {
	k, n, loads := len(y.Rows), len(y.Rows[0]), exact.Repeat(0, len(y.Capacity))
	for row := range k {
		own := -1
		for j := n - 1; j >= 0; j-- {
			if y.Rows[row][j] != 0 && !slices.ContainsFunc(slices.Concat(y.Rows[:row], y.Rows[row+1:]), func(other []byte) bool { return other[j] != 0 }) {
				own = j
			}
		}
		for stripe := range y.Stripes.Count {
			object, column := stripe*k+row, stripe*n+own
			if y.Stripes.Whole {
				object = stripe
			}
			if demand[object].Sign() == 0 {
				continue
			}
			if own < 0 || y.Stripes.Missing != nil && y.Stripes.Missing[column] || y.Capacity[y.Placement[column]].Sign() == 0 {
				return nil
			}
			loads[y.Placement[column]] = exact.Add(loads[y.Placement[column]], demand[object])
		}
	}
	for _, server := range exact.Support(loads) {
		if ratio := exact.Quo(y.Capacity[server], loads[server]); scale == nil || ratio.Cmp(scale) < 0 {
			scale = ratio
		}
	}
	return scale
}
