package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// improve narrows the bracket that the simplex method left. Descent over real sets raises the lower
// end. Descent over the sets that only bound prices from below finds prices that lower the upper end.
func (s *Solver) improve(found *finding, d *descent, bound func(proof) *big.Rat, budget *work.Budget) {
	budget.Charge(work.ForFractions(2*(len(d.objects)+len(s.Capacity)), s.capacityBits))
	closed := func() bool {
		_, upper := tightest(found.proofs, bound)
		return upper.Cmp(found.lower) == 0
	}
	// An exact optimum over a pool that the guessers cannot improve leaves descent nothing to gain.
	if found.lower.Sign() == 0 {
		d.restart(found.flows)
		d.keepIfBetter(found)
		d.restart(nil)
		part := budget.Part(budget.Left() * 2 / 3)
		best, lowestPeak := d.snapshot(), d.peak
		d.run(d.guesses(part), 16, part, func() {
			if d.peak < lowestPeak {
				best, lowestPeak = d.snapshot(), d.peak
			}
			found.proofs = append(found.proofs, d.proof(part, part.Part(part.Left()/16)))
		})
		d.commodities = best
		d.keepIfBetter(found)
	}
	if !closed() {
		part := budget.Part(min(budget.Left()*2/3, relaxedSteps))
		d.restart(nil)
		d.run(d.floors(part), 64, part, func() { found.proofs = append(found.proofs, d.proof(part, part.Part(0))) })
	}
}

// relaxedSteps caps the search for better prices, which gains little after that.
const relaxedSteps = 1_000_000_000

func (d *descent) guesses(budget *work.Budget) oracle {
	return func(prices price.List, goals []recovery.Goal, offer func(int, []int)) {
		d.finder.Guess(prices, goals, 0, budget, offer)
	}
}

func (d *descent) floors(budget *work.Budget) oracle {
	return func(prices price.List, goals []recovery.Goal, offer func(int, []int)) {
		objects := make([]int, len(goals))
		for i, goal := range goals {
			objects[i] = goal.Object
		}
		for i, quote := range d.finder.Floors(prices, objects, budget) {
			offer(i, quote.Columns)
		}
	}
}

// proof prices the objects at the current prices: exactly if search has the steps for it.
func (d *descent) proof(budget, search *work.Budget) proof {
	// Short prices make a short proof, and lose next to nothing.
	const droppedBits = 22
	prices, _ := d.quantize(d.price)
	for j, p := range prices.Coarse {
		if p != price.Blocked {
			prices.Coarse[j] = p >> droppedBits
		}
	}
	if search.Exhausted() || len(d.proved) > len(d.objects) {
		return d.proofOf(prices, d.proved, d.finder.Floors(prices, d.proved, budget))
	}
	return d.proofOf(prices, d.proved, d.finder.Quotes(prices, d.proved, search))
}

func (d *descent) snapshot() [][]flow {
	copied := slices.Clone(d.commodities)
	for i := range copied {
		copied[i] = slices.Clone(copied[i])
	}
	return copied
}

// keepIfBetter rounds the flows to an exact allocation, and measures how far that scales.
func (d *descent) keepIfBetter(found *finding) {
	const parts = 100_000
	var allocation []Share
	for _, flows := range d.commodities {
		// Rounding the running total makes the parts add up exactly.
		running, given := 0.0, int64(0)
		for i, f := range flows {
			running += f.amount
			upTo := min(int64(float64(running*parts)+0.5), parts)
			if i == len(flows)-1 {
				upTo = parts
			}
			if upTo <= given {
				continue
			}
			rate := exact.Mul(big.NewRat(upTo-given, parts), d.targets[f.object])
			if d.pooled {
				rate = exact.Quo(big.NewRat(upTo-given, parts), d.targets[f.object])
			}
			allocation, given = append(allocation, Share{f.object, f.set, rate}), upTo
		}
	}
	if lower := d.headroom(allocation); lower.Cmp(found.lower) > 0 {
		found.lower, found.allocation = lower, allocation
	}
}
