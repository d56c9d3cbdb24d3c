package sets

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// Query asks what the cheapest recovery set of each of some objects costs.
type Query struct {
	// Prices has one for each column, none negative.
	Prices  []*big.Int
	Objects []int
	// Enough has, for each object, a cost beyond which nobody asks.
	Enough []*big.Int
	// MaxSize limits the columns of a set. 0 means no limit.
	MaxSize int
}

// Cost brackets the price of an object's cheapest set.
type Cost struct {
	// Least is at most the price of every set. For an object with no set, it is the query's Enough or more.
	Least *big.Int
	// Most is the price of some set, or nil. Set is that set, or nil if only its price is known.
	Most *big.Int
	Set  []int
}

// An object's first allowance settles small codes. Each later one is growth times as large, so that
// work which has to be repeated is a small part of the whole.
const firstAllowance, growth = 1 << 18, 8

// Cheapest narrows the costs until settled accepts them, they are exact or enough, or the budget ends.
func (m *Matrix) Cheapest(q Query, settled func([]Cost) bool, budget *work.Budget) []Cost {
	costs, rounds := make([]Cost, len(q.Objects)), map[*block]*round{}
	type twin struct {
		*block
		key, enough string
	}
	firsts, follows := map[twin]int{}, map[int]int{}
	var open []*pricing
	for i, object := range q.Objects {
		b, local := m.locate(object)
		if rounds[b] == nil {
			rounds[b] = b.newRound(q, budget)
		}
		key := rounds[b].twinKey(local)
		twin := twin{b, key, q.Enough[i].String()}
		if first, found := firsts[twin]; found && key != "" {
			follows[i] = first
			continue
		}
		firsts[twin] = i
		open = append(open, rounds[b].start(local, q.Enough[i], &costs[i]))
	}
	shared := func() []Cost {
		for i, first := range follows {
			costs[i] = Cost{Least: costs[first].Least, Most: costs[first].Most}
		}
		return costs
	}
	for allowance := int64(firstAllowance); !settled(shared()) && !budget.Exhausted(); allowance *= growth {
		open = slices.DeleteFunc(open, (*pricing).done)
		if len(open) == 0 {
			break
		}
		for _, p := range open {
			p.narrow(min(allowance, budget.Left()))
		}
	}
	return shared()
}

// round is a block at one list of prices.
type round struct {
	*block
	prices  []*big.Int
	order   []int // the columns, from the cheapest
	maxSize int
	budget  *work.Budget

	alike   []int
	routes  []*route
	echelon *echelon
	filled  map[int]*filling // by size limit
}

func (b *block) newRound(q Query, budget *work.Budget) *round {
	r := &round{block: b, prices: pick(q.Prices, b.columns), order: upTo(len(b.columns)), budget: budget}
	// A minimal set is independent, so it has no more columns than there are rows.
	r.maxSize = min(cmp.Or(q.MaxSize, len(b.rows)), len(b.rows))
	slices.SortStableFunc(r.order, func(x, y int) int { return r.prices[x].Cmp(r.prices[y]) })
	budget.Spend(int64(100 * len(r.order)))
	if b.edges != nil {
		r.routes = r.shortestRoutes()
	}
	return r
}

func (r *round) total(set []int) *big.Int {
	sum := new(big.Int)
	for _, j := range set {
		sum.Add(sum, r.prices[j])
	}
	return sum
}

// pricing is the work on one object of a round.
type pricing struct {
	*round
	*Cost
	object int
	enough *big.Int
}

// start finds the bounds that need no search.
func (r *round) start(object int, enough *big.Int, cost *Cost) *pricing {
	p := &pricing{r, cost, object, enough}
	p.Least = new(big.Int)
	if r.whole {
		p.applyGreedy()
		return p
	}
	if r.routes != nil {
		p.offer(r.routes[object].columns())
		p.raise(p.ceiling())
		return p
	}
	// Every set holds a column in which the object appears.
	first := slices.IndexFunc(r.order, func(j int) bool { return r.rows[object][j] != 0 })
	p.raise(r.prices[r.order[first]])
	p.applyStructure()
	r.budget.Spend(int64(10 * len(r.order)))
	return p
}

// ceiling is the cost that a set must undercut to be of interest.
func (p *pricing) ceiling() *big.Int {
	if p.Most == nil {
		return p.enough
	}
	return lesser(p.Most, p.enough)
}

func (p *pricing) done() bool { return p.Least.Cmp(p.ceiling()) >= 0 }

// raise takes a proof that no set costs less than least, unless it is one that has been offered.
func (p *pricing) raise(least *big.Int) {
	if p.Most != nil {
		least = lesser(least, p.Most)
	}
	if least.Cmp(p.Least) > 0 {
		p.Least = least
	}
}

// offer takes a recovery set, or nil.
func (p *pricing) offer(set []int) {
	if set == nil || len(set) > p.maxSize {
		return
	}
	if cost := p.total(set); p.Most == nil || cost.Cmp(p.Most) < 0 {
		p.Most, p.Set = cost, pick(p.columns, set)
	}
}

// narrow spends some multiple of an allowance on each method that is still of use.
func (p *pricing) narrow(allowance int64) {
	// Only an empty budget leaves a whole stripe open.
	if p.whole {
		return
	}
	p.applyFlats(p.budget.Part(allowance))
	// The first round is left to the search, which can name a set.
	if p.binary && allowance > firstAllowance && !p.done() {
		p.applyTables(allowance)
	}
	if p.done() {
		return
	}
	if p.echelon == nil {
		p.echelon = p.reduce(p.order, upTo(len(p.rows)), p.budget)
	}
	if p.echelon == nil {
		return
	}
	if p.echelon.lost[p.object] || p.searchUpTo(p.maxSize, p.budget.Part(allowance)) {
		p.raise(p.ceiling())
		return
	}
	// Short of that, a set is either small enough to search for, or costs as much as many columns do.
	part := p.budget.Part(allowance)
	for size := 1; size <= min(p.maxSize, len(p.order)) && !p.done(); size++ {
		large := p.total(p.order[:size])
		if large.Cmp(p.Least) <= 0 {
			continue
		}
		if !p.searchUpTo(size-1, part) {
			return
		}
		p.raise(lesser(large, p.ceiling()))
	}
}

// searchUpTo offers the cheapest set of at most size columns, if it is under the ceiling.
// It returns false if the budget runs out.
func (p *pricing) searchUpTo(size int, budget *work.Budget) bool {
	s := search{block: p.block, order: p.order, spares: p.echelon.spares, prices: pick(p.prices, p.order), maxSize: size, ceiling: p.ceiling(), budget: budget}
	s.visit = func(set []int) {
		p.offer(set)
		s.ceiling = p.ceiling()
	}
	return s.explore(linesOf(p.echelon, p.object), new(big.Int))
}

func lesser(a, b *big.Int) *big.Int {
	if b.Cmp(a) < 0 {
		return b
	}
	return a
}
