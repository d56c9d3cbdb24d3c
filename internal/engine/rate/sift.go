package rate

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/lp"
	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// sifting balances a cluster with far more objects than servers. A basic solution splits fewer objects than
// there are servers, so the program takes only some free ones, and sees the rest as a fixed load. If every
// fixed object is on a cheapest set at its prices, its optimum is that of the whole. Otherwise some are freed.
type sifting struct {
	*Solver
	objects []int
	rates   []*big.Int
	amounts []float64
	// By place in objects: the set that carries most, and any others that carry some.
	sets   [][]int
	others map[int][][]int
	free   []int
	budget *work.Budget
	noise  work.Noise
}

// freedPerRow is how many objects a round frees for each server. Up to a few times that, one program is quicker.
const freedPerRow = 4

func (s *Solver) isCrowded(objects []int) bool {
	return s.Code.Stripes != nil && len(objects) > max(2*freedPerRow*len(s.live), 1000)
}

func (s *Solver) balanceBySifting(objects []int, demand []*big.Rat, budget *work.Budget) finding {
	rates, perRate := exact.Coprime(pick(demand, objects))
	f := &sifting{Solver: s, objects: objects, rates: rates, amounts: lp.Approximate(rates), others: map[int][][]int{}, budget: budget}
	for _, object := range objects {
		f.sets = append(f.sets, s.starts[object].sets[0])
	}
	f.spread()
	// The heaviest objects are the ones that a greedy choice fits worst.
	f.release(f.amounts)
	var proofs []proof
	for stretch := 0.0; !budget.Exhausted(); {
		m, free := f.restricted()
		m.converge(free, new(outcome), budget)
		gains, p := f.roughGains(m)
		if proofs = append(proofs[max(len(proofs)-1, 0):], p); gains == nil {
			out := m.solve(free, budget)
			if !out.optimal {
				break
			}
			if gains, p = f.exactGains(out.solution); gains == nil {
				return f.finding(m, out.solution, perRate, p)
			}
		}
		// Fixing objects again only after real progress keeps the rounds from going in a circle.
		now := m.program.Stretch()
		f.keep(m, now < stretch*(1-1e-6) || stretch == 0)
		stretch = now
		f.release(gains)
	}
	found := finding{proofs: proofs}
	for i, object := range objects {
		found.allocation = append(found.allocation, Share{object, f.sets[i], demand[object]})
	}
	found.lower = s.headroom(found.allocation)
	return found
}

// spread moves each object in turn to its cheapest set, at prices that grow ever more steeply with the load.
func (f *sifting) spread() {
	room, load := lp.Approximate(f.capacity), make([]float64, len(f.live))
	carry := func(i int, sign float64) {
		for _, j := range f.sets[i] {
			load[f.row[j]] += float64(sign * f.amounts[i])
		}
	}
	for row := range room {
		room[row] = max(room[row], leastDatum)
	}
	for i := range f.sets {
		carry(i, 1)
	}
	budget := f.budget.Part(f.budget.Left() / 3)
	for _, squarings := range []int{3, 6, 8, 10} {
		peak := leastDatum
		for row := range load {
			peak = max(peak, load[row]/room[row])
		}
		for i := 0; i < len(f.sets) && !budget.Exhausted(); i++ {
			carry(i, -1)
			set := f.finder.Cheap(f.objects[i], func(column int) int64 {
				row := f.row[column]
				if row < 0 {
					return price.Blocked
				}
				return steeply((load[row]+float64(0.5*f.amounts[i]))/float64(room[row]*peak), squarings)
			}, budget)
			if set != nil {
				f.sets[i] = set
			}
			carry(i, 1)
		}
	}
}

// release frees the objects with the largest gains, taking equal ones at random. Prices name only one
// of the servers that are about as busy, so it also frees a few objects on every server.
func (f *sifting) release(gains []float64) {
	var wanting []int
	jitter := make([]float64, len(gains))
	for i, gain := range gains {
		if gain > 0 {
			wanting, jitter[i] = append(wanting, i), float64(gain*(1+float64(f.noise.Below(1<<20))/(1<<20)))
		}
	}
	slices.SortFunc(wanting, func(a, b int) int { return cmp.Or(cmp.Compare(jitter[b], jitter[a]), a-b) })
	f.free = append(f.free, wanting[:min(len(wanting), len(f.live))]...)
	freed, first := make([]int, len(f.live)), f.noise.Below(len(f.sets))
	for step := range f.sets {
		i := (first + step) % len(f.sets)
		if row := f.row[f.sets[i][step%len(f.sets[i])]]; freed[row] < freedPerRow {
			freed[row], f.free = freed[row]+1, append(f.free, i)
		}
	}
	f.free = slices.Compact(slices.Sorted(slices.Values(f.free)))
	f.budget.Spend(int64(20*len(gains) + 200*len(wanting)))
}

// fixed visits the objects that are not free.
func (f *sifting) fixed(visit func(i int)) {
	next := 0
	for i := range f.objects {
		if next < len(f.free) && f.free[next] == i {
			next++
		} else {
			visit(i)
		}
	}
}

// restricted returns the program over the free objects. Each row's fixed load is one more group, with one column.
func (f *sifting) restricted() (*master, []int) {
	loads, demand := exact.Zeros(len(f.live)), pick(f.rates, f.free)
	f.fixed(func(i int) {
		for _, j := range f.sets[i] {
			loads[f.row[j]].Add(&loads[f.row[j]], f.rates[i])
		}
	})
	for row := range loads {
		demand = append(demand, &loads[row])
	}
	free := pick(f.objects, f.free)
	m := f.newMaster(f.capacity, demand, nil, free)
	for row := range loads {
		m.program.Add(lp.Column{Group: len(free) + row, Rows: []int32{int32(row)}, Tag: len(m.pool)})
		m.pool = append(m.pool, Share{Object: -1})
	}
	for _, i := range f.free {
		for _, set := range append([][]int{f.sets[i]}, f.others[i]...) {
			m.add(f.objects[i], set)
		}
	}
	m.program.SetBudget(f.budget)
	f.budget.Spend(int64(60 * len(f.objects)))
	return m, free
}

// keep takes over a program's sets, and may fix the objects that it does not split.
func (f *sifting) keep(m *master, fix bool) {
	most := map[int]float64{}
	clear(f.others)
	m.program.Basic(func(tag int, value float64) {
		if i, found := slices.BinarySearch(f.objects, m.pool[tag].Object); found {
			set := m.pool[tag].Columns
			if earlier, seen := most[i]; !seen {
				f.sets[i], most[i] = set, value
			} else if value > earlier {
				f.sets[i], f.others[i], most[i] = set, append(f.others[i], f.sets[i]), value
			} else {
				f.others[i] = append(f.others[i], set)
			}
		}
	})
	if fix {
		f.free = slices.DeleteFunc(f.free, func(i int) bool { return f.others[i] == nil })
	}
}

// roughGains is what each fixed object would save at a program's float prices, or nil if none would.
func (f *sifting) roughGains(m *master) (gains []float64, p proof) {
	prices, _ := f.quantize(m.program.Prices())
	quotes, noticed := f.finder.Quotes(prices, f.objects, pricingShare(f.budget)), dearestLive(prices)>>24
	f.fixed(func(i int) {
		if saved := prices.Rough(f.sets[i]) - prices.Rough(quotes[i].Columns); saved > noticed && quotes[i].Exact {
			if gains == nil {
				gains = make([]float64, len(f.objects))
			}
			gains[i] = float64(float64(saved) * max(f.amounts[i], leastDatum))
		}
	})
	f.budget.Spend(int64(300 * len(f.objects)))
	return gains, f.proofOf(prices, f.objects, quotes)
}

func dearestLive(prices price.List) (most int64) {
	for _, p := range prices.Coarse {
		if p != price.Blocked {
			most = max(most, p)
		}
	}
	return most
}

// exactGains marks the fixed objects that are not proven to be on a cheapest set, or is nil.
func (f *sifting) exactGains(solution *lp.Solution) (gains []float64, p proof) {
	rows, _ := exact.Reduce(solution.Prices)
	p = proof{rows, f.objects, f.costsAt(rows, f.objects, pricingShare(f.budget).Overdraft(graceSteps))}
	var paid big.Int
	f.fixed(func(i int) {
		paid.SetInt64(0)
		for _, j := range f.sets[i] {
			paid.Add(&paid, rows[f.row[j]])
		}
		if paid.Cmp(p.costs[i].least) > 0 {
			if gains == nil {
				gains = make([]float64, len(f.objects))
			}
			gains[i] = 1
		}
	})
	return gains, p
}

func (f *sifting) finding(m *master, solution *lp.Solution, perRate *big.Rat, p proof) finding {
	found := finding{proofs: []proof{p}, optimal: true}
	found.allocation = slices.DeleteFunc(m.shares(solution, perRate), func(share Share) bool { return share.Object < 0 })
	f.fixed(func(i int) {
		found.allocation = append(found.allocation, Share{f.objects[i], f.sets[i], exact.Quo(new(big.Rat).SetInt(f.rates[i]), perRate)})
	})
	found.lower = f.scaleOf(solution, perRate)
	return found
}
