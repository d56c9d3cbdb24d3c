package rate

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/lp"
	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// flow is a float share.
type flow struct {
	object int
	set    []int
	amount float64
}

// descent balances load where the simplex method is too slow. It minimises Σ utilisation^p for
// growing p, by moving flow from dear sets to cheap ones. The gradient of that sum serves as prices.
type descent struct {
	*Solver
	objects []int
	proved  []int // the objects that a proof must cover
	targets []*big.Rat
	// If pooled, targets are weights, and all objects share one unit of value. Otherwise they are
	// demands, and each object is a commodity of its own.
	pooled bool

	rate        map[int]float64 // by object: requests per unit of its commodity
	commodities [][]flow        // amounts add up to 1 in each
	room, load  []float64       // by row
	price       []float64
	peak        float64 // the utilisation at which a price is 1/room
	squarings   int     // p = 2^squarings
	steps       int
}

// Descent only searches, so these affect how narrow a bracket gets, and never whether it holds.
const (
	// At p = 1024 the p-norm of 2048 loads is within 1% of the largest.
	mostSquarings = 10
	// leastDatum keeps a capacity or demand that is tiny beside the others a safe divisor.
	leastDatum = 1e-30
	// A smaller flow from the simplex method is only its rounding error.
	leastFlow = 1e-9
	// A power below negligible is taken as 0, before squaring makes it denormal and slow. leastPrice,
	// its square, then still favours smaller sets.
	negligible = 1e-12
	leastPrice = 1e-24
	// mostOvershoot caps utilisation over the peak, whose p-th power must stay finite.
	mostOvershoot = 1.25
	// Once a pass could gain less than this part of the cost, a larger p helps more.
	enoughGain = 0.01
)

func (s *Solver) newDescent(objects []int, targets []*big.Rat, pooled bool) *descent {
	d := &descent{Solver: s, objects: objects, proved: objects, targets: targets, pooled: pooled, rate: map[int]float64{}}
	floats := func(values []*big.Rat) []float64 {
		integers, _ := exact.Integers(values)
		approximate := lp.Approximate(integers)
		for i := range approximate {
			approximate[i] = max(approximate[i], leastDatum)
		}
		return approximate
	}
	d.room = floats(s.liveCapacity())
	for i, target := range floats(pick(targets, objects)) {
		if pooled {
			target = 1 / target
		}
		d.rate[objects[i]] = target
	}
	d.load, d.price = make([]float64, len(s.live)), make([]float64, len(s.live))
	return d
}

// commodity returns the commodity of the i-th object.
func (d *descent) commodity(i int) *[]flow {
	if d.pooled {
		return &d.commodities[0]
	}
	return &d.commodities[i]
}

// restart takes flows in requests as the starting point. A commodity without any goes to its smallest set.
func (d *descent) restart(flows []flow) {
	d.commodities = make([][]flow, len(d.objects))
	if d.pooled {
		d.commodities = d.commodities[:1]
	}
	for _, f := range flows {
		if i, found := slices.BinarySearch(d.objects, f.object); found && f.amount > leastFlow && f.amount < math.MaxFloat32 {
			f.amount /= d.rate[f.object]
			*d.commodity(i) = append(*d.commodity(i), f)
		}
	}
	for i, flows := range d.commodities {
		if len(flows) == 0 {
			d.commodities[i] = []flow{{d.objects[i], d.starts[d.objects[i]].sets[0], 1}}
			continue
		}
		total := 0.0
		for _, f := range flows {
			total += f.amount
		}
		for j := range flows {
			flows[j].amount /= total
		}
	}
	d.squarings = 1
	d.refresh()
}

// refresh recomputes loads and prices from the flows.
func (d *descent) refresh() {
	clear(d.load)
	for _, flows := range d.commodities {
		for _, f := range flows {
			requests := float64(f.amount * d.rate[f.object])
			for _, j := range f.set {
				d.load[d.row[j]] += requests
			}
			d.steps += 2*len(f.set) + 20
		}
	}
	d.peak = 0
	for row, load := range d.load {
		d.peak = max(d.peak, load/d.room[row])
	}
	for row := range d.load {
		d.reprice(row)
	}
}

// reprice uses repeated squaring, since math.Pow differs between hosts in its last bit.
func (d *descent) reprice(row int) {
	power := min(d.load[row]/float64(d.room[row]*d.peak), mostOvershoot)
	for range d.squarings {
		if power < negligible {
			power = 0
			break
		}
		power = float64(power * power)
	}
	d.price[row] = (power + leastPrice) / d.room[row]
	d.steps += 3*d.squarings + 6
}

// cost returns the price of one unit of a commodity on a set, and how fast that grows with the amount.
func (d *descent) cost(f *flow) (cost, slope float64) {
	for _, j := range f.set {
		row := d.row[j]
		cost += d.price[row]
		slope += d.price[row] / d.room[row]
	}
	d.steps += 3*len(f.set) + 20
	rate := d.rate[f.object]
	return float64(cost * rate), float64(slope*float64(rate*rate)) * float64(int(1)<<d.squarings) / d.peak
}

func (d *descent) move(f *flow, amount float64) {
	f.amount += amount
	requests := float64(amount * d.rate[f.object])
	for _, j := range f.set {
		d.load[d.row[j]] = max(d.load[d.row[j]]+requests, 0)
		d.reprice(d.row[j])
	}
}

// equalize moves flow from a commodity's dearer sets to its cheaper ones, by Newton steps on pairs.
// It returns what the commodity paid, and what it would pay on its cheapest set.
func (d *descent) equalize(commodity *[]flow) (paid, least float64) {
	flows := *commodity
	costs, order := make([]float64, len(flows)), make([]int, len(flows))
	for i := range flows {
		costs[i], _ = d.cost(&flows[i])
		paid, order[i] = paid+float64(costs[i]*flows[i].amount), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(costs[a], costs[b]) })
	for low, high := 0, len(order)-1; low < high; high-- {
		to, from := &flows[order[low]], &flows[order[high]]
		if from.amount == 0 {
			continue
		}
		cheap, rise := d.cost(to)
		dear, fall := d.cost(from)
		if dear <= cheap {
			low++
			continue
		}
		amount := min(from.amount, (dear-cheap)/(rise+fall), d.longestStep(to))
		if amount < from.amount {
			low++
		}
		d.move(from, -amount)
		d.move(to, amount)
	}
	*commodity = slices.DeleteFunc(flows, func(f flow) bool { return f.amount <= 0 })
	return paid, costs[order[0]]
}

// longestStep keeps every server of a set from passing the peak by much, where Newton's model fails.
func (d *descent) longestStep(to *flow) float64 {
	margin := d.peak / float64(int(1)<<d.squarings)
	longest := math.Inf(1)
	for _, j := range to.set {
		row := d.row[j]
		longest = min(longest, max(float64(d.peak*d.room[row])-d.load[row], 0)/2+float64(margin*d.room[row]))
	}
	return longest / d.rate[to.object]
}

// oracle offers cheap sets for some of the objects. It may offer sets that are only lower bounds.
type oracle func(prices price.List, goals []recovery.Goal, offer func(goal int, set []int))

// pass offers new sets to every commodity and equalizes it. It returns the relative gain that was open.
func (d *descent) pass(ask oracle, batch int, budget *work.Budget) float64 {
	paid, least := 0.0, 0.0
	for from := 0; from < len(d.objects) && !budget.Exhausted(); from += batch {
		goals := anyPrice(d.objects[from:min(from+batch, len(d.objects))])
		prices, _ := d.quantize(d.price)
		d.steps += 8 * len(d.row)
		ask(prices, goals, func(goal int, set []int) {
			flows, object := d.commodity(from+goal), goals[goal].Object
			if !slices.ContainsFunc(*flows, func(f flow) bool { return f.object == object && slices.Equal(f.set, set) }) {
				*flows = append(*flows, flow{object, set, 0})
			}
			d.steps += 3 * len(*flows)
		})
		for i := range goals {
			if !d.pooled || i == 0 {
				p, l := d.equalize(d.commodity(from + i))
				paid, least = paid+p, least+l
			}
		}
	}
	d.refresh()
	return 1 - least/paid
}

// run sharpens p step by step, and calls visit after each step.
func (d *descent) run(ask oracle, batch int, budget *work.Budget, visit func()) {
	const mostPasses = 400
	for ; d.squarings <= mostSquarings && !budget.Exhausted(); d.squarings++ {
		d.refresh()
		stop := budget.Left() - budget.Left()/int64(mostSquarings+1-d.squarings)
		for range mostPasses {
			gain := d.pass(ask, batch, budget)
			budget.Spend(int64(d.steps))
			d.steps = 0
			if budget.Left() <= stop || gain < enoughGain {
				break
			}
		}
		visit()
	}
}
