package recovery

import (
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/ground/work"
)

// whole prices a stripe that is read as one object. Its sets are the information sets: the bases of a
// matroid, of which the cheapest is found greedily.
type whole struct {
	*block
	vectors [][]byte
	k       int
	// anyWillDo means that the code is MDS.
	anyWillDo bool
}

func newWholeFinder(c *code.Code, maxSize int, lost func(column int) bool) *Finder {
	w := &whole{block: &block{objects: []int{0}, field: c.Field, maxSize: c.K()}, k: c.K()}
	w.anyWillDo = c.Hints != nil && c.Hints.Floor(0).Attained
	for j, vector := range code.Transpose(c.Rows) {
		if !lost(j) && (maxSize == 0 || maxSize >= c.K()) {
			w.columns, w.vectors = append(w.columns, j), append(w.vectors, vector)
		}
	}
	w.direct = w
	return &Finder{blocks: []copyOf{{block: w.block}}, home: []place{{}}}
}

func (w *whole) cheapest(prices price.List, objects []int, budget *work.Budget) ([][]int, bool) {
	set, span := make([]int, 0, w.k), field.NewSpan(w.field)
	for _, j := range prices.Ascending() {
		if len(set) < w.k && prices.Coarse[j] != price.Blocked && (w.anyWillDo || span.Add(w.vectors[j])) {
			set = append(set, j)
		}
	}
	if budget.Spend(int64(len(w.columns) * (40 + w.k*span.Rank()/2))); len(set) < w.k {
		set = nil
	}
	slices.Sort(set)
	return slices.Repeat([][]int{set}, len(objects)), true
}

func (w *whole) recoverable() bool {
	sets, _ := w.cheapest(price.List{Coarse: make([]int64, len(w.columns))}, []int{0}, work.New(0, nil))
	return sets[0] != nil
}

// list goes through the independent sets in order. Short of the budget, it knows only that none is smaller than k.
func (w *whole) list(offset, limit int, budget *work.Budget) Listing {
	pages, span := newPager(w.k, offset, limit, budget.Account()), field.NewSpan(w.field)
	var extend func(set []int, from int) bool
	extend = func(set []int, from int) bool {
		if len(set) == w.k {
			pages.add(set)
			return true
		}
		for j := from; j <= len(w.columns)-w.k+len(set); j++ {
			if !budget.Spend(int64(60+w.k*len(set))) || span.Add(w.vectors[j]) && !extend(append(set, j), j+1) {
				return false
			}
			span.Truncate(len(set))
		}
		return true
	}
	if !extend(nil, 0) {
		return newPager(w.k-1, 0, 0, nil).listing(false)
	}
	return pages.listing(true)
}
