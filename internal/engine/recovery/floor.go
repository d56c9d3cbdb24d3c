package recovery

import (
	"math"
	"slices"

	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/ground/work"
)

// relaxation bounds an object's sets as the paper does: each one is in listed, or has at least
// size columns outside excluded. A size of 0 means that the list is complete.
type relaxation struct {
	listed   [][]int
	excluded []int
	size     int
	// row is the support of the object's row, which every set meets.
	row []int
}

// relaxSteps is the work that goes into listing the small sets of a block, once. Only a host's
// ceiling lowers it, so that a bound does not depend on what was asked before.
const relaxSteps = 100_000_000

func (b *block) relax(object int, budget *work.Budget) *relaxation {
	if r := b.relaxed[object]; r != nil {
		return r
	}
	r := new(relaxation)
	if b.hints != nil {
		floor := b.hints.Floor(object)
		r.excluded, r.size = floor.First, floor.Size
		if floor.First != nil && len(floor.First) <= b.maxSize {
			r.listed = [][]int{r.excluded}
		}
	} else {
		own := work.New(min(relaxSteps, budget.Account().Ceiling()/8)/int64(len(b.objects)), nil)
		r.listed, r.size = b.smallSets(object, own)
		budget.Spend(own.Spent())
		budget.Charge(own.Spent())
	}
	if r.size > b.maxSize {
		r.size = 0
	}
	for j, entry := range b.rows[object] {
		if entry != 0 {
			r.row = append(r.row, j)
		}
	}
	if b.relaxed == nil {
		b.relaxed = map[int]*relaxation{}
	}
	b.relaxed[object] = r
	return r
}

// smallSets lists the sets below the first size that the budget does not cover. That size is 0 if there is none.
func (b *block) smallSets(object int, budget *work.Budget) (sets [][]int, unlisted int) {
	const mostListed = 2000
	if int64(2*len(b.rows)*len(b.columns)) > budget.Left() {
		return nil, 1
	}
	// The walk's cost depends on the basis, which must not depend on earlier prices.
	natural := price.List{Coarse: make([]int64, len(b.columns))}
	b.tableau().prefer(natural.Ascending(), work.New(math.MaxInt64, nil))
	for size := 1; size <= b.maxSize; size++ {
		var found [][]int
		finished, larger := b.enumerate(object, size, budget, func(set []int) { found = append(found, slices.Clone(set)) })
		if !finished || len(found) > mostListed {
			return sets, size
		}
		sets = found
		if !larger {
			break
		}
	}
	return sets, 0
}

func (b *block) floors(prices price.List, objects []int, budget *work.Budget) []Quote {
	if b.direct != nil {
		return b.quotes(prices, objects, budget)
	}
	order, quotes := prices.Ascending(), make([]Quote, len(objects))
	rank := make([]int, len(order))
	for position, j := range order {
		rank[j] = position
	}
	steps := 60 * len(order)
	for i, object := range objects {
		r := b.relax(object, budget)
		var best []int
		for _, set := range r.listed {
			best = prices.Cheaper(best, set)
			steps += 4 * len(set)
		}
		quotes[i] = Quote{Columns: best, Exact: true}
		if r.size > 0 {
			met := []int{slices.MinFunc(r.row, func(a, b int) int { return rank[a] - rank[b] })}
			other := dearer(prices, firstOutside(order, r.size, r.excluded), met)
			if cheaper := prices.Cheaper(best, other); cheaper != nil && !slices.Equal(cheaper, best) {
				quotes[i] = Quote{Columns: other}
			}
			steps += 30*r.size + 2*len(r.row)
		}
	}
	budget.Spend(int64(steps))
	return quotes
}

// mostSharpened is the objects of a folded question. With more, a round would cost more than it gains.
const mostSharpened = 64

// sharpen raises floors by the family's search among the nearest sets. Where a bound is not reached,
// that search's set is still a good one, and comes along.
func (b *block) sharpen(quotes []Quote, prices price.List, objects []int, budget *work.Budget) []Quote {
	if b.hints == nil || prices.Fine != nil || len(objects) > mostSharpened || b.limited() || slices.Contains(prices.Coarse, price.Blocked) {
		return quotes
	}
	order := prices.Ascending()
	for i, object := range objects {
		if quotes[i].Exact {
			continue
		}
		set, size := b.hints.Nearest(prices.Coarse, object, budget)
		if set == nil {
			break
		}
		other := firstOutside(order, size, b.hints.Floor(object).First)
		if slices.Equal(prices.Cheaper(set, other), set) {
			quotes[i] = Quote{Columns: set, Exact: true}
		} else {
			quotes[i] = Quote{Columns: dearer(prices, other, quotes[i].Columns), Near: set}
		}
	}
	return quotes
}

// dearer returns the better of two lower bounds, where nil stands for infinity.
func dearer(prices price.List, a, b []int) []int {
	if slices.Equal(prices.Cheaper(a, b), a) {
		if a == nil {
			return nil
		}
		return b
	}
	return a
}
