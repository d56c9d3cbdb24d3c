package verify

import (
	"math/big"

	"github.com/srr/srr/internal/ground/exact"
)

// Maximize audits an answer of maximize.
func (a *Audit) Maximize(s System, weights []*big.Rat) {
	y, answer := a.open(s), a.answer
	answer.field("capacity").equalsAll(y.Capacity)
	served, loads := y.allocation(answer.field("allocation"), exact.Int(1))
	answer.field("rates").equalsAll(served)
	answer.field("loads").equalsAll(loads)
	y.checkOptimum(answer.field("value"), weights, served, answer.field("prices"))
}

// checkOptimum checks that served rates give a bracket's lower end, and that prices prove its upper end.
func (y *system) checkOptimum(bracket *claim, weights, served []*big.Rat, prices *claim) {
	if !bracket.given() {
		y.fail("the answer has no %s", bracket.path)
		return
	}
	lower, upper := bracket.bracket()
	if value := exact.Dot(weights, served); value.Cmp(lower) != 0 {
		y.fail("the allocation is worth %s, not %s", value.RatString(), lower.RatString())
	}
	y.proves(prices, Limit{weights, upper, prices.numbers()}, true)
}
