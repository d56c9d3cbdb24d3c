package verify

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// cost bounds the price of an object's sets from below. least is nil if it has none.
type cost struct {
	least *big.Rat
	set   []int
}

// Worth returns Σ prices_s μ_s, or nil after reporting prices that prove nothing.
func (a *Audit) Worth(prices []*big.Rat) *big.Rat {
	if len(prices) != len(a.Capacity) {
		a.Fail("there are %d prices for %d servers", len(prices), len(a.Capacity))
		return nil
	}
	if s := slices.IndexFunc(prices, func(p *big.Rat) bool { return p.Sign() < 0 }); s >= 0 {
		a.Fail("server %s has the negative price %s", a.Code.Servers[s], prices[s].RatString())
		return nil
	}
	return exact.Dot(prices, a.Capacity)
}

// Covers checks that every set of each object costs at least its weight.
func (a *Audit) Covers(prices, weights []*big.Rat) {
	objects := exact.Support(weights)
	a.judge(prices, objects, func(costs []cost) string {
		for i, c := range costs {
			if weight := weights[objects[i]]; c.least != nil && c.least.Cmp(weight) < 0 {
				return fmt.Sprintf("%s, less than %s", a.quote(objects[i], c), weight.RatString())
			}
		}
		return ""
	})
}

// Bills checks that the demand, on its cheapest sets, runs up a bill that enough accepts. A demand
// that cannot be served at all passes. claim says what the bill had to reach.
func (a *Audit) Bills(prices, demand []*big.Rat, enough func(bill *big.Rat) bool, claim string) {
	objects := exact.Support(demand)
	a.judge(prices, objects, func(costs []cost) string {
		bill := new(big.Rat)
		var quotes []string
		for i, c := range costs {
			if c.least == nil {
				return ""
			}
			if bill.Add(bill, exact.Mul(c.least, demand[objects[i]])); i < 8 {
				quotes = append(quotes, a.quote(objects[i], c))
			}
		}
		if enough(bill) {
			return ""
		}
		return fmt.Sprintf("at these prices the demand costs %s, %s (%s)", bill.RatString(), claim, strings.Join(quotes, "; "))
	})
}

func (a *Audit) quote(object int, c cost) string {
	if c.set == nil {
		return fmt.Sprintf("%s costs at least %s", a.Code.Objects[object], c.least.RatString())
	}
	return fmt.Sprintf("%s costs %s on %s", a.Code.Objects[object], c.least.RatString(), setText(c.set))
}

// judge first tries bounds that set the failed servers aside, then the true costs. A complaint
// is a fault only if it rests on true costs.
func (a *Audit) judge(prices []*big.Rat, objects []int, complain func([]cost) string) {
	if a.finder == nil {
		a.finder = recovery.NewFinder(a.Code, a.MaxSetSize)
	}
	const quickSteps = 20_000_000
	var complaint string
	for _, attempt := range []struct {
		skipFailed bool
		steps      int64
	}{{true, quickSteps}, {true, a.Budget.Left()}, {false, a.Budget.Left()}} {
		costs := a.costs(prices, objects, attempt.skipFailed, a.Budget.Part(attempt.steps))
		if complaint = complain(costs); complaint == "" {
			return
		}
		if !slices.ContainsFunc(costs, func(c cost) bool { return c.least != nil && c.set == nil }) {
			a.Fail("%s", complaint)
			return
		}
	}
	a.doubt("the cheapest sets are beyond the budget, and the bounds on them fall short: " + complaint)
}

func (a *Audit) costs(prices []*big.Rat, objects []int, skipFailed bool, budget *work.Budget) []cost {
	numerators, unit := exact.Integers(prices)
	columns := make([]*big.Int, a.Code.N())
	var viaFailed *big.Rat // the least that a set through a skipped server costs
	for j, s := range a.Code.Placement {
		if !skipFailed || a.Capacity[s].Sign() > 0 {
			columns[j] = numerators[s]
		} else if viaFailed == nil || prices[s].Cmp(viaFailed) < 0 {
			viaFailed = prices[s]
		}
	}
	list, costs := price.Of(columns), make([]cost, len(objects))
	for i, quote := range a.finder.Quotes(list, objects, budget) {
		if quote.Columns != nil {
			if costs[i].least = new(big.Rat).SetFrac(list.Total(quote.Columns), unit); quote.Exact {
				costs[i].set = quote.Columns
			}
		}
		if viaFailed != nil && (costs[i].least == nil || viaFailed.Cmp(costs[i].least) < 0) {
			costs[i] = cost{least: viaFailed}
		}
	}
	return costs
}
