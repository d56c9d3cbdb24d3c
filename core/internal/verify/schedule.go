package verify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// Schedule audits an answer of schedule.
func (a *Audit) Schedule(s System, demand []*big.Rat) {
	y, answer := a.open(s), a.answer
	verdict, allocation, refutation := answer.field("verdict"), answer.field("allocation"), answer.field("refutation")
	shares := y.shares(allocation)
	if shares != nil && verdict.text() != api.Achievable || refutation.given() && verdict.text() != api.Unachievable {
		y.fail("the verdict does not agree with its proof")
		return
	}
	switch verdict.text() {
	case api.Achievable:
		y.schedules(allocation, shares, demand)
	case api.Unachievable:
		y.checkRefutation(verdict, refutation, demand)
	case api.Undecided:
	default:
		y.fail("%s is no verdict", fault.Quote(verdict.text()))
	}
}

func (y *system) schedules(about *claim, shares []Share, demand []*big.Rat) {
	served, _ := y.carry(about, shares, exact.Int(1))
	y.serves(served, demand)
	if i := slices.IndexFunc(shares, func(share Share) bool { return !share.Rate.IsInt() }); i >= 0 {
		y.fail("%s gets %s requests on %s, which is not a whole number", y.Objects[shares[i].Object], shares[i].Rate.RatString(), setText(shares[i].Columns))
	}
}

// refuting walks the tree of a refutation.
type refuting struct {
	*system
	steps []*claim
	// done has the steps that hold, each with the room and the demand for which it does.
	done map[string]bool
}

// checkRefutation checks that a demand has no schedule. Reads are whole, so only the whole part of a capacity counts.
func (y *system) checkRefutation(about, refutation *claim, demand []*big.Rat) {
	if !refutation.given() {
		y.doubt(about, "the proof that there is no schedule is not in the answer, which leaves out a large one")
		return
	}
	// A schedule of t requests, even with one more, reads no server more often than this.
	enough, room := exact.Mul(exact.Add(exact.Sum(demand), exact.Int(1)), exact.Int(len(y.Placement))), slices.Clone(y.Capacity)
	for s, capacity := range room {
		room[s] = exact.Min(new(big.Rat).SetInt(exact.Floor(capacity)), enough)
	}
	if spare := refutation.field("spare"); spare.given() {
		object := spare.integer() - 1
		if !y.leftOverIs(object, room, demand) {
			y.fail("the columns that a schedule leaves over do not add up to object %d", object+1)
			return
		}
		demand = slices.Clone(demand)
		demand[object] = exact.Add(demand[object], exact.Int(1))
	}
	r := refuting{y, refutation.field("tree").items(), map[string]bool{}}
	r.step(refutation, len(r.steps), len(r.steps)+1, room, demand)
	if y.Faults != nil || y.Unchecked != nil {
		// The steps that were not reached need no mention of their own.
		refutation.parts = nil
	}
}

// leftOverIs uses that a minimal set over GF(2) adds up to its object, and that any schedule can be made of minimal sets.
func (y *system) leftOverIs(object int, room, demand []*big.Rat) bool {
	if y.Field.Q != 2 || y.Stripes != nil || y.MaxSetSize > 0 || object < 0 || object >= len(demand) || len(slices.Compact(slices.Sorted(slices.Values(y.Placement)))) < len(y.Placement) {
		return false
	}
	for i, row := range y.Rows {
		odd := demand[i].Num().Bit(0)
		for j, entry := range row {
			odd ^= uint(entry) & room[y.Placement[j]].Num().Bit(0)
		}
		if (odd == 1) != (i == object) {
			return false
		}
	}
	return true
}

// step checks the step at a place, from 1, which must be before its parent's.
func (r refuting) step(about *claim, place, parent int, room, demand []*big.Rat) {
	key := fmt.Sprint(place, exact.Strings(room), exact.Strings(demand))
	switch {
	case r.done[key] || r.Faults != nil:
		return
	case place < 1 || place >= parent:
		r.fail("the refutation has no step %d before step %d", place, parent)
		return
	case !r.budget.Spend(int64(2000 + 100*len(key))):
		r.beyondBudget(about)
		return
	}
	step, left := r.steps[place-1], r.with(room, nil)
	prices, costs, object := step.field("prices").numbers(), step.field("costs").numbers(), step.field("object").integer()-1
	worth := left.worth(prices)
	if worth == nil || len(costs) != len(demand) || object >= len(demand) || object >= 0 && demand[object].Sign() == 0 {
		r.fail("step %d of the refutation does not fit its demand", place)
		return
	}
	left.covers(about, prices, costs)
	slack := exact.Sub(worth, exact.Dot(costs, demand))
	if r.done[key] = true; object < 0 {
		if slack.Sign() >= 0 {
			r.fail("at step %d of the refutation, the bill does not exceed the worth", place)
		}
		return
	}
	branches, rest := map[string]int{}, slices.Clone(demand)
	for _, branch := range step.field("branches").items() {
		branches[setText(branch.field("columns").indexes())] = branch.field("step").integer()
	}
	rest[object] = exact.Sub(rest[object], exact.Int(1))
	if !r.matrix.EachWithin(object, left.workingColumns(), r.MaxSetSize, left.tariff(prices).upTo(exact.Add(costs[object], slack)), r.budget, func(set []int) {
		after := slices.Clone(room)
		for _, j := range set {
			if after[r.Placement[j]] = exact.Sub(after[r.Placement[j]], exact.Int(1)); after[r.Placement[j]].Sign() < 0 {
				return
			}
		}
		if next, listed := branches[setText(set)]; listed {
			r.step(about, next, place, after, rest)
		} else if minimal, known := r.matrix.Minimal(object, set, r.budget); minimal {
			r.fail("step %d of the refutation leaves out the set %s", place, setText(set))
		} else if !known {
			r.beyondBudget(about)
		}
	}) {
		r.beyondBudget(about)
	}
}

// Batch audits an answer of batch.
func (a *Audit) Batch(s System) {
	y, answer := a.open(s), a.answer
	y.checkNumber(answer.field("pir"), answer.field("pirWitness"), true)
	y.checkNumber(answer.field("batch"), answer.field("witness"), false)
}

func (y *system) checkNumber(number, witness *claim, oneObject bool) {
	lower, upper, demand := number.field("lower").integer(), number.field("upper").integer(), witness.field("demand").numbers()
	isCount := func(rate *big.Rat) bool { return rate.IsInt() && rate.Sign() >= 0 }
	if lower < 0 || lower > upper || len(demand) != len(y.Objects) || exact.Sum(demand).Cmp(exact.Int(upper+1)) != 0 ||
		slices.ContainsFunc(demand, func(rate *big.Rat) bool { return !isCount(rate) }) || oneObject && len(exact.Support(demand)) > 1 {
		y.fail("%s needs ends in order, and a witness with one request more than its upper end", number.path)
		return
	}
	y.checkRefutation(number.field("upper"), witness.field("refutation"), demand)
	if lower > 0 && y.Faults == nil {
		y.allSchedule(number.field("lower"), exact.Repeat(0, len(y.Objects)), 0, lower, oneObject)
	}
}

// allSchedule shares some more requests among the objects from one on, in every way, and has the source suggest a schedule for each.
func (y *system) allSchedule(about *claim, demand []*big.Rat, from, left int, oneObject bool) bool {
	if left == 0 {
		shares := y.Source.Schedule(demand, y.budget)
		if !y.budget.Spend(int64(20_000+500*len(demand))) || !y.holds(false, func(aside *system) { aside.schedules(about, shares, demand) }) {
			y.doubt(about, "no schedule was found for "+pointText(demand))
			return false
		}
		y.Supplied = appendOnce(y.Supplied, about.path)
		return true
	}
	for object := from; object < len(demand); object++ {
		for own := left; own == left || own > 0 && !oneObject && object+1 < len(demand); own-- {
			more := slices.Clone(demand)
			if more[object] = exact.Int(own); !y.allSchedule(about, more, object+1, left-own, oneObject) {
				return false
			}
		}
	}
	return true
}
