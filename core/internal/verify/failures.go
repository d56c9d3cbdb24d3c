package verify

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/contract/term"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// Failures says that any Count of some domains, which are lists of servers, may be down at once.
type Failures struct {
	Domains [][]int
	Names   []string
	Count   int
}

// each visits the servers of every choice of left more domains, until visit returns false.
func (f Failures) each(down []int, from, left int, visit func(down []int) bool) bool {
	if left == 0 {
		return visit(slices.Compact(slices.Sorted(slices.Values(down))))
	}
	for next := from; next <= len(f.Domains)-left; next++ {
		if !f.each(slices.Concat(down, f.Domains[next]), next+1, left-1, visit) {
			return false
		}
	}
	return true
}

// allows reports whether at most left more domains hold all of some servers.
func (f Failures) allows(servers []int, left int, y *system) bool {
	if len(servers) == 0 {
		return true
	}
	return left > 0 && y.budget.Spend(int64(20*len(f.Domains))) && slices.ContainsFunc(f.Domains, func(domain []int) bool {
		outside := slices.DeleteFunc(slices.Clone(servers), func(s int) bool { return slices.Contains(domain, s) })
		return slices.Contains(domain, servers[0]) && f.allows(outside, left-1, y)
	})
}

// failed reads the servers of a failure, and returns the system without them. It is nil if that failure cannot happen.
func (y *system) failed(claimed *claim, f Failures) *system {
	servers := claimed.indexes()
	if f.allows(servers, f.Count, y) {
		return y.with(y.Capacity, servers)
	}
	if y.budget.Exhausted() {
		y.beyondBudget(claimed)
	} else {
		y.fail("%s is %s, which is more than may fail at once", claimed.path, setText(servers))
	}
	return nil
}

// with returns the system at other capacities, of which nothing has been proven yet.
func (y *system) with(capacity []*big.Rat, down []int) *system {
	other := *y
	other.Capacity, other.ledger = slices.Clone(capacity), ledger{}
	for _, server := range down {
		other.Capacity[server] = new(big.Rat)
	}
	other.Source = y.Source.At(other.Capacity)
	return &other
}

// withstands checks that a demand is served under every failure, by allocations that the source suggests.
func (y *system) withstands(about *claim, demand []*big.Rat, f Failures) {
	const mostKept = 256
	if exact.Support(demand) == nil {
		return
	}
	var known [][]*big.Rat
	f.each(nil, 0, f.Count, func(down []int) bool {
		if !y.budget.Spend(int64(200 + 20*len(known))) {
			y.beyondBudget(about)
			return false
		}
		spares := func(loads []*big.Rat) bool {
			return !slices.ContainsFunc(down, func(s int) bool { return loads[s].Sign() > 0 })
		}
		if slices.ContainsFunc(known, spares) {
			return true
		}
		damaged := y.with(y.Capacity, down)
		y.budget.Spend(int64(50_000 + 200*len(y.Placement)))
		evidence := damaged.Source.Scale(demand, y.budget)
		var loads []*big.Rat
		if damaged.holds(false, func(aside *system) {
			var served []*big.Rat
			served, loads = aside.carry(about, evidence.Allocation, exact.Int(1))
			aside.serves(served, demand)
		}) {
			known, y.Supplied = append(known[max(len(known)-mostKept, 0):], loads), appendOnce(y.Supplied, about.path)
			return true
		}
		if damaged.refutes(about, evidence.Limit.Prices, demand) {
			y.fail("%s is false: it does not hold with the servers %s down", about.path, setText(down))
		} else {
			y.beyondBudget(about)
		}
		return false
	})
}

// refutes reports whether some prices prove that a demand is too much.
func (y *system) refutes(about *claim, prices, demand []*big.Rat) bool {
	return y.holds(false, func(aside *system) {
		if worth := aside.worth(prices); worth != nil {
			aside.bills(about, prices, demand, goal{amount: worth, strictly: true})
		}
	})
}

// Stress audits an answer of stress.
func (a *Audit) Stress(s System, demand []*big.Rat, f Failures) {
	y, answer := a.open(s), a.answer
	scale, failed := answer.field("scale"), answer.field("failed")
	if !scale.given() {
		y.fail("the answer has no scale")
		return
	}
	lower, upper := scale.bracket()
	if verdict, want := answer.field("verdict"), term.VerdictOf(lower, upper); verdict.given() && verdict.text() != want {
		y.fail("the scale makes the verdict %s, not %s", want, fault.Quote(verdict.text()))
	}
	if names := answer.field("names"); names.given() {
		var servers []int
		for _, name := range decode[[]string](names, "a list of names") {
			if domain := slices.Index(f.Names, name); domain >= 0 {
				servers = append(servers, f.Domains[domain]...)
			} else {
				y.fail("nothing that can fail is named %s", fault.Quote(name))
			}
		}
		if !slices.Equal(slices.Compact(slices.Sorted(slices.Values(servers))), failed.indexes()) {
			y.fail("names does not agree with failed")
		}
	}
	if damaged := y.failed(failed, f); damaged != nil {
		damaged.checkBound(answer, demand, upper, false)
	}
	if lower.Sign() > 0 && y.Faults == nil {
		y.withstands(scale.field("lower"), exact.Scaled(demand, lower), f)
	}
}

// Provision audits an answer of provision.
func (a *Audit) Provision(s System, demands [][]*big.Rat, f Failures) {
	y, answer := a.open(s), a.answer
	total, added, possible := answer.field("total"), answer.field("added"), answer.field("possible")
	if possible.given() && possible.flag() != total.given() || added.given() != total.given() {
		y.fail("possible, total and added do not agree")
		return
	}
	proven, lost := y.strains(answer.field("proof"), demands, f, total.given())
	if !total.given() {
		if !lost && y.Unchecked == nil {
			y.fail("the proof shows no failure that loses an object")
		}
		return
	}
	lower, upper := total.bracket()
	if lower.Cmp(exact.Max(proven, new(big.Rat))) > 0 {
		y.fail("the proof shows that %s must be added, not %s", proven.RatString(), lower.RatString())
	}
	more, capacity := added.numbers(), slices.Clone(y.Capacity)
	if len(more) != len(capacity) || exact.Sum(more).Cmp(upper) != 0 {
		y.fail("added must have a number for each server, and add up to %s", upper.RatString())
		return
	}
	for server, amount := range more {
		if amount.Sign() < 0 || amount.Sign() > 0 && capacity[server].Sign() == 0 {
			y.fail("server %s cannot have %s added", y.Servers[server], amount.RatString())
		}
		capacity[server] = exact.Add(capacity[server], amount)
	}
	for _, demand := range demands {
		if y.Faults == nil {
			y.with(capacity, nil).withstands(added, demand, f)
		}
	}
}

// strains returns how much a proof shows that must be added. If none is enough, it reports whether the proof loses an object.
//
// Capacities μ + a that serve a strain have bill ≤ Σ w_s (μ_s + a_s) over its working servers. Adding
// those up gives Σ (bill − worth) ≤ Σ a_s, as long as each server's prices add up to at most 1.
func (y *system) strains(proof *claim, demands [][]*big.Rat, f Failures, possible bool) (proven *big.Rat, lost bool) {
	proven, sums := new(big.Rat), exact.Repeat(0, len(y.Capacity))
	for _, strain := range proof.items() {
		place, damaged, claimed := strain.field("demand").integer(), y.failed(strain.field("failed"), f), strain.field("prices")
		prices, bill := claimed.numbers(), strain.field("bill").numberOr(new(big.Rat))
		if place < 1 || place > len(demands) {
			y.fail("there is no demand %d", place)
			continue
		}
		if damaged == nil || damaged.worth(prices) == nil {
			continue
		}
		worth := damaged.worth(prices)
		if !possible {
			// Only servers that are down have a price, so a request that costs anything needs one of them.
			lost = lost || worth.Sign() == 0 && damaged.refutes(claimed, prices, demands[place-1])
		}
		if bill.Sign() > 0 {
			damaged.bills(claimed, prices, demands[place-1], goal{amount: bill, missed: "which is less than the bill of " + bill.RatString()})
		}
		proven.Add(proven, exact.Sub(bill, worth))
		for _, server := range exact.Support(damaged.Capacity) {
			if sums[server] = exact.Add(sums[server], prices[server]); sums[server].Cmp(exact.Int(1)) > 0 {
				y.fail("the prices of server %s add up to more than 1", y.Servers[server])
			}
		}
	}
	return proven, lost
}
