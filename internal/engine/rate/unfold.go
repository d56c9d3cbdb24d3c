package rate

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/engine/symmetry"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// A long code is solved folded, and its allocation is then unfolded. All the images of a folded
// allocation would be millions of sets, so a second program picks some of them. That one is folded
// too, by the powers of a single symmetry, which are few enough to write out.

const (
	// leastFolding is how many times fewer the rows must become.
	leastFolding = 4
	// stepsToFold, for each row squared, is about what the search for symmetries and the unfolding take.
	stepsToFold = 200
)

// symmetric is a question on a long code, with its symmetries.
type symmetric struct {
	*Solver
	symmetries []symmetry.Symmetry
	folded     Fold
}

// symmetricFor returns nil unless the system is long, and a demand or some weights have many symmetries.
func (s *Solver) symmetricFor(values []*big.Rat, budget *work.Budget) *symmetric {
	if !s.IsLong() || budget.Left() < int64(stepsToFold*len(s.live)*len(s.live)) {
		return nil
	}
	found := symmetry.All(s.Question(values, nil), budget.Part(budget.Left()/4))
	folded := s.Fold(found)
	if leastFolding*len(folded.live) > len(s.live) {
		return nil
	}
	return &symmetric{s, found, folded}
}

// scale returns false if the unfolding failed.
func (y *symmetric) scale(demand []*big.Rat, budget *work.Budget) (Result, bool) {
	r := y.folded.Scale(y.folded.Rates(demand), budget.Part(budget.Left()/2))
	if r.Lower.Sign() == 0 {
		return r, false
	}
	cyclic, cycle := y.cyclic(r.Allocation, budget)
	rates := cyclic.Rates(demand)
	objects := exact.Support(rates)
	if !cyclic.images.cover(cyclic, objects, budget) {
		return r, false
	}
	found := cyclic.balanceExactly(objects, rates, budget.Part(budget.Left()*7/8))
	unfolded := Result{
		Bracket: Bracket{found.lower, r.Upper}, Prices: y.folded.Prices(r.Prices), proof: proof{objects: exact.Support(demand)},
		Allocation: Scaled(spread(found.allocation, cycle), exact.Min(found.lower, exact.Int(1))),
	}
	for _, object := range unfolded.proof.objects {
		unfolded.proof.costs = append(unfolded.proof.costs, cost{least: r.costOf(y.folded.First[object]).Num()})
	}
	return unfolded, found.lower.Cmp(r.Lower) >= 0
}

// maximize returns false if the unfolding failed.
func (y *symmetric) maximize(weights []*big.Rat, budget *work.Budget) (Result, bool) {
	r := y.folded.Maximize(y.folded.firstsOf(weights), budget.Part(budget.Left()/2))
	if r.Lower.Sign() == 0 {
		return r, false
	}
	cyclic, cycle := y.cyclic(r.Allocation, budget)
	weights = cyclic.firstsOf(weights)
	found := cyclic.maximizeExactly(exact.Support(weights), weights, budget.Part(budget.Left()*7/8))
	unfolded := Result{Bracket: Bracket{found.lower, r.Upper}, Prices: y.folded.Prices(r.Prices), Allocation: Scaled(spread(found.allocation, cycle), exact.Int(1))}
	return unfolded, found.lower.Cmp(r.Lower) >= 0
}

// firstsOf keeps the weight of the first object of each orbit.
func (f Fold) firstsOf(weights []*big.Rat) []*big.Rat {
	firsts := slices.Clone(weights)
	for object, first := range f.First {
		if first != object {
			firsts[object] = new(big.Rat)
		}
	}
	return firsts
}

// cyclic returns a fold by the product of the symmetries, whose only sets are the images of some shares.
// Where the symmetries exchange variables, that product runs through each class of them in one cycle.
func (y *symmetric) cyclic(shares []Share, budget *work.Budget) (Fold, symmetry.Symmetry) {
	cycle := y.symmetries[0]
	for _, next := range y.symmetries[1:] {
		cycle = symmetry.Symmetry{Objects: pick(next.Objects, cycle.Objects), Columns: pick(next.Columns, cycle.Columns), Servers: pick(next.Servers, cycle.Servers)}
	}
	budget.Spend(int64(10 * len(y.symmetries) * len(cycle.Columns)))
	f := y.Fold([]symmetry.Symmetry{cycle})
	f.images = &images{symmetries: y.symmetries, cycle: cycle, first: f.First}
	for _, share := range shares {
		f.images.walkers = append(f.images.walkers, Share{Object: share.Object, Columns: slices.Clone(share.Columns)})
	}
	return f, cycle
}

// spread divides each share evenly among its images under the powers of a symmetry.
func spread(shares []Share, by symmetry.Symmetry) (all []Share) {
	for _, share := range shares {
		orbit := []Share{share}
		for {
			last := orbit[len(orbit)-1]
			next := Share{Object: by.Objects[last.Object], Columns: pick(by.Columns, last.Columns)}
			if slices.Sort(next.Columns); next.Object == share.Object && slices.Equal(next.Columns, share.Columns) {
				break
			}
			orbit = append(orbit, next)
		}
		rate := exact.Quo(share.Rate, exact.Int(len(orbit)))
		for _, image := range orbit {
			all = append(all, Share{image.Object, image.Columns, rate})
		}
	}
	return Merged(all)
}

// Merged adds up the shares of one set.
func Merged(shares []Share) (distinct []Share) {
	for _, share := range Scaled(shares, exact.Int(1)) {
		if last := len(distinct) - 1; last >= 0 && distinct[last].Object == share.Object && slices.Equal(distinct[last].Columns, share.Columns) {
			distinct[last].Rate = exact.Add(distinct[last].Rate, share.Rate)
		} else {
			distinct = append(distinct, share)
		}
	}
	return distinct
}

// images stands in for the finder. It offers the sets on a random walk of some shares under the symmetries.
type images struct {
	symmetries []symmetry.Symmetry
	cycle      symmetry.Symmetry
	first      []int
	walkers    []Share
	noise      work.Noise
}

func (share *Share) move(by symmetry.Symmetry) {
	share.Object = by.Objects[share.Object]
	for i, j := range share.Columns {
		share.Columns[i] = by.Columns[j]
	}
}

// step moves every walker, and visits it.
func (w *images) step(budget *work.Budget, visit func(Share)) {
	for i := range w.walkers {
		walker := &w.walkers[i]
		walker.move(w.symmetries[w.noise.Below(len(w.symmetries))])
		walker.move(w.cycle)
		budget.Spend(int64(30 + 4*len(walker.Columns)))
		visit(*walker)
	}
}

// setOf returns a walker's set, turned until it is one of the first object in its orbit.
func (w *images) setOf(walker Share) []int {
	walker.Columns = slices.Clone(walker.Columns)
	for walker.Object != w.first[walker.Object] {
		walker.move(w.cycle)
	}
	slices.Sort(walker.Columns)
	return walker.Columns
}

// cover gives each of some objects a first set.
func (w *images) cover(f Fold, objects []int, budget *work.Budget) bool {
	for len(f.starts) < len(objects) && !budget.Exhausted() {
		w.step(budget, func(walker Share) {
			if object := w.first[walker.Object]; f.starts[object].sets == nil {
				f.starts[object] = start{sets: [][]int{w.setOf(walker)}}
			}
		})
	}
	return len(f.starts) == len(objects)
}

// patience is the steps of a walk that finds nothing. A share's images are at most some thousands
// of kinds, and if any would help then many do.
const patience = 4000

// guess walks until it has offered enough sets that meet the goals, which are sorted by object.
func (w *images) guess(prices price.List, goals []recovery.Goal, enough int, budget *work.Budget, offer func(goal int, set []int)) {
	below := make(map[int]int, len(goals))
	for at, goal := range goals {
		below[goal.Object] = at
	}
	offered := 0
	for step := 0; step < patience && offered < enough && (offered == 0 || step < patience/16) && !budget.Exhausted(); step++ {
		w.step(budget, func(walker Share) {
			if at := below[w.first[walker.Object]]; prices.Rough(walker.Columns) < goals[at].Below {
				offered++
				offer(at, w.setOf(walker))
				budget.Spend(int64(60 * len(walker.Columns)))
			}
		})
	}
}
