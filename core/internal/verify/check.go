package verify

import (
	"math/big"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/term"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// Check audits an answer of check, or just a verdict with its allocation or its prices.
func (a *Audit) Check(s System, demand []*big.Rat) {
	y, answer := a.open(s), a.answer
	answer.field("demand").equalsAll(demand)
	answer.field("capacity").equalsAll(y.Capacity)
	verdict := answer.field("verdict").text()
	var lower, upper *big.Rat
	if scale := answer.field("scale"); scale.given() {
		lower, upper = scale.bracket()
		if want := term.VerdictOf(lower, upper); verdict != want {
			y.fail("the scale makes the verdict %s, not %s", want, fault.Quote(verdict))
		}
	} else if verdict == api.Achievable {
		lower = exact.Int(1)
	} else if verdict != api.Unachievable {
		y.fail("the answer claims nothing: it has no scale, and its verdict is neither achievable nor unachievable")
	}
	y.checkServed(answer, demand, lower)
	y.checkBound(answer, demand, upper, verdict == api.Unachievable)
	y.checkCluster(answer.field("cluster"), demand, answer.field("prices").numbers(), lower)
}

// checkServed checks the allocations. They serve min(1, lower) × demand, and the balanced one still
// fits when stretched to lower × demand. Without a lower end, they serve some part of the demand.
func (y *system) checkServed(answer *claim, demand []*big.Rat, lower *big.Rat) {
	carry := func(allocation *claim, stretch *big.Rat) (served, loads []*big.Rat) {
		served, loads = y.allocation(allocation, stretch)
		if lower != nil {
			y.serves(served, exact.Scaled(demand, exact.Min(lower, exact.Int(1))))
		} else if !exact.AtLeast(demand, served) {
			y.fail("%s serves %s, which is more than the demand", allocation.path, pointText(served))
		}
		return served, loads
	}
	stretch, cost := exact.Int(1), answer.field("cost")
	if lower != nil {
		stretch = exact.Max(lower, stretch)
	}
	if cost.given() {
		carry(cost.field("balanced"), stretch)
		stretch = exact.Int(1)
	}
	served, loads := carry(answer.field("allocation"), stretch)
	answer.field("loads").equalsAll(loads)
	if cost.given() {
		y.checkReads(cost, served, loads)
	}
}

// checkReads uses that, when a read costs 1 + price, the reads are at least the bill less the servers' worth.
func (y *system) checkReads(cost *claim, rates, loads []*big.Rat) {
	lower, upper := cost.field("reads").bracket()
	if reads := exact.Sum(loads); reads.Cmp(upper) != 0 {
		y.fail("the allocation takes %s reads, not %s", reads.RatString(), upper.RatString())
	}
	prices := cost.field("prices").numbers()
	worth := y.worth(prices)
	if worth == nil || y.Faults != nil {
		return
	}
	for s, price := range prices {
		prices[s] = exact.Add(price, exact.Int(1))
	}
	y.bills(cost.field("reads"), prices, rates, goal{amount: exact.Add(lower, worth), missed: "which does not prove " + lower.RatString() + " reads"})
}

// checkBound checks the prices and the limit, against the scale's upper end if there is one.
func (y *system) checkBound(answer *claim, demand []*big.Rat, upper *big.Rat, tooMuch bool) {
	claimed := answer.field("prices")
	prices := claimed.numbers()
	var worth *big.Rat
	if claimed.given() || upper != nil || tooMuch {
		worth = y.worth(prices)
	}
	// A limit that the prices prove has the cost of every object, which spares finding them again.
	if limit := answer.field("limit"); limit.given() && y.checkLimit(limit, demand, upper, tooMuch, prices, worth) {
		return
	}
	switch {
	case worth == nil:
	case upper != nil:
		g := goal{strictly: worth.Sign() == 0, missed: "and the servers are worth " + worth.RatString() + ", which does not limit the scale to " + upper.RatString()}
		if upper.Sign() > 0 {
			g.amount = exact.Quo(worth, upper)
		} else if g.strictly {
			g.amount = worth
		}
		y.bills(claimed, prices, demand, g)
	case tooMuch:
		y.bills(claimed, prices, demand, goal{worth, true, "which is not more than the " + worth.RatString() + " that the servers are worth"})
	}
}

// checkLimit reports whether the limit both limits the demand as it should, and follows from the prices.
// worth is nil if there are no usable prices.
func (y *system) checkLimit(limit *claim, demand []*big.Rat, upper *big.Rat, tooMuch bool, prices []*big.Rat, worth *big.Rat) bool {
	a, b := limit.field("a").numbers(), limit.field("b").number()
	if len(a) != len(demand) {
		y.fail("limit has %d coefficients for %d objects", len(a), len(demand))
		return false
	}
	left, limiting := exact.Dot(a, demand), false
	switch {
	case upper != nil && (left.Sign() <= 0 || exact.Mul(upper, left).Cmp(b) != 0):
		y.fail("limit is not met with equality by %s times the demand", upper.RatString())
	case tooMuch && left.Cmp(b) <= 0:
		y.fail("limit does not exclude the demand")
	default:
		limiting = true
	}
	// A region is closed downward, so a negative coefficient says no more than 0 does.
	for i := range a {
		a[i] = exact.Max(a[i], new(big.Rat))
	}
	if costs := costsBehind(a, b, prices, worth); costs != nil && y.holds(false, func(aside *system) { aside.covers(limit, prices, costs) }) {
		return limiting
	}
	y.staysWithin(limit, a, b)
	return false
}

// costsBehind returns the costs with which prices would prove a·λ ≤ b, or nil if none would.
func costsBehind(a []*big.Rat, b *big.Rat, prices []*big.Rat, worth *big.Rat) []*big.Rat {
	switch {
	case worth == nil || b.Sign() < worth.Sign():
		return nil
	case worth.Sign() > 0:
		return exact.Scaled(a, exact.Quo(worth, b))
	}
	// Only failed servers have a price, so any positive cost shows that an object gets nothing.
	least := exact.Int(1)
	for _, s := range exact.Support(prices) {
		least = exact.Min(least, prices[s])
	}
	costs := exact.Repeat(0, len(a))
	for _, i := range exact.Support(a) {
		costs[i] = least
	}
	return costs
}
