package recovery

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/work"
)

// Listing counts an object's recovery sets, and holds a page of them by size, then by columns.
type Listing struct {
	Counts map[int]*big.Int
	Page   [][]int
	// Complete means that Counts covers every set. Otherwise it covers all those of at most UpTo columns.
	Complete bool
	UpTo     int
}

// List returns at most limit sets, after skipping offset of them.
func (f *Finder) List(object, offset, limit int, budget *work.Budget) Listing {
	at := f.home[object]
	b := f.blocks[at.block]
	var listing Listing
	if m, isMDS := b.direct.(*mds); isMDS {
		listing = m.list(at.object, offset, limit)
	} else {
		listing = b.list(at.object, offset, limit, budget)
	}
	for i, set := range listing.Page {
		listing.Page[i] = b.global(set)
	}
	return listing
}

// list tries for all sets at once. Failing that, it raises a size limit for as long as the budget lasts.
func (b *block) list(object, offset, limit int, budget *work.Budget) Listing {
	known := Listing{Counts: map[int]*big.Int{}}
	if b.rm != nil {
		known = b.listPaperSets(object, offset, limit)
		// Past these sizes no budget reaches beyond the paper's sets.
		if known.Complete || len(b.columns) > 128 && len(b.columns)-len(b.rows) > 32 {
			return known
		}
	}
	if steps := b.cosetSteps(); steps >= 0 && steps <= budget.Left() {
		pages := newPager(b.maxSize, offset, limit)
		b.walkCoset(object, pages.add)
		budget.Spend(steps)
		return pages.listing(true)
	}
	if new(big.Int).Binomial(int64(len(b.columns)), int64(min(b.maxSize, 64))).Cmp(big.NewInt(budget.Left())) < 0 {
		if all, finished := b.listUpTo(object, b.maxSize, offset, limit, budget.Part(budget.Left()/2)); finished {
			return all
		}
	}
	// Each size costs about as many times more as the one before did, which tells when to stop.
	last, growth := int64(0), int64(1)
	for size := 1; !known.Complete && last <= budget.Left()/growth; size++ {
		before := budget.Spent()
		listing, finished := b.listUpTo(object, size, offset, limit, budget)
		if !finished {
			break
		}
		if size > known.UpTo || listing.Complete {
			known = listing
		}
		spent := budget.Spent() - before
		last, growth = spent, max(spent/max(last, spent/32, 1)/2, 1)
	}
	return known
}

func compareSets(a, b []int) int {
	if by := cmp.Compare(len(a), len(b)); by != 0 {
		return by
	}
	return slices.Compare(a, b)
}

func (b *block) listUpTo(object, size, offset, limit int, budget *work.Budget) (Listing, bool) {
	pages := newPager(size, offset, limit)
	finished, larger := b.enumerate(object, size, budget, pages.add)
	return pages.listing(!larger || size == b.maxSize), finished
}

// pager counts sets that come in any order, and holds little more than those up to the end of a page.
type pager struct {
	counts      []int64 // by size
	offset, end int
	first       [][]int
	last        []int // once first has been full, the last set that it kept
}

func newPager(maxSize, offset, limit int) *pager {
	return &pager{counts: make([]int64, maxSize+1), offset: offset, end: offset + limit}
}

func (p *pager) add(set []int) {
	if p.counts[len(set)]++; p.end == 0 || p.last != nil && compareSets(set, p.last) > 0 {
		return
	}
	if p.first = append(p.first, slices.Clone(set)); len(p.first) > p.end+p.end/2+16 {
		p.trim()
		p.last = p.first[p.end-1]
	}
}

func (p *pager) trim() {
	slices.SortFunc(p.first, compareSets)
	p.first = p.first[:min(len(p.first), p.end)]
}

func (p *pager) listing(complete bool) Listing {
	p.trim()
	listing := Listing{Counts: map[int]*big.Int{}, Page: p.first[min(p.offset, len(p.first)):], Complete: complete, UpTo: len(p.counts) - 1}
	for size, count := range p.counts {
		if count > 0 {
			listing.Counts[size] = big.NewInt(count)
		}
	}
	return listing
}

// listPaperSets lists S and the next-smallest sets, which come in order.
func (b *block) listPaperSets(object, offset, limit int) Listing {
	monomial := b.reedMuller().monomials[object]
	order := rm.Order(monomial)
	next := int(b.rm.NextSize(order).Int64())
	// A dual code of one word, or none, leaves no other sets.
	listing := Listing{Counts: map[int]*big.Int{}, UpTo: min(next, b.maxSize), Complete: next >= b.maxSize || b.rm.R >= b.rm.M-1}
	position := 0
	take := func(set []int) bool {
		if position >= offset && position < offset+limit {
			listing.Page = append(listing.Page, set)
		}
		position++
		return position < offset+limit
	}
	if 1<<order <= b.maxSize {
		listing.Counts[1<<order] = big.NewInt(1)
		take(rm.Smallest(monomial))
	}
	if count := b.rm.NextCount(order); next <= b.maxSize && count.Sign() > 0 {
		if order == b.rm.R {
			count.Add(count, big.NewInt(1))
		}
		listing.Counts[next] = count
		skipped := max(offset-position, 0)
		position += skipped
		b.rm.NextSmallest(monomial, skipped)(take)
	}
	return listing
}

// list gives the object's own copy, then the k-subsets of the other columns in order.
func (m *mds) list(object, offset, limit int) Listing {
	listing := Listing{Counts: map[int]*big.Int{}, Complete: true, UpTo: m.maxSize}
	var others []int
	for j := range m.columns {
		if j != m.own[object] {
			others = append(others, j)
			continue
		}
		if listing.Counts[1] = big.NewInt(1); offset == 0 && limit > 0 {
			listing.Page = [][]int{{j}}
		}
		offset = max(offset-1, 0)
	}
	k := len(m.rows)
	if m.limited() || len(others) < k {
		return listing
	}
	listing.Counts[k] = new(big.Int).Binomial(int64(len(others)), int64(k))
	chosen := make([]int, k)
	for i := range chosen {
		chosen[i] = i
	}
	for more := true; more && len(listing.Page) < limit; more = nextSubset(chosen, len(others)) {
		if offset--; offset < 0 {
			set := make([]int, k)
			for i, c := range chosen {
				set[i] = others[c]
			}
			listing.Page = append(listing.Page, set)
		}
	}
	return listing
}

// nextSubset steps to the next subset of 0 … n − 1 in lexicographic order. gonum's generator
// counts the subsets first, which overflows.
func nextSubset(chosen []int, n int) bool {
	for i := len(chosen) - 1; i >= 0; i-- {
		if chosen[i] < n-len(chosen)+i {
			chosen[i]++
			for j := i + 1; j < len(chosen); j++ {
				chosen[j] = chosen[j-1] + 1
			}
			return true
		}
	}
	return false
}

// Coefficients returns the multiples of a recovery set's columns that add up to the object's unit vector.
func (f *Finder) Coefficients(object int, set []int, budget *work.Budget) []byte {
	at := f.home[object]
	b, local := f.blocks[at.block], make([]int, len(set))
	for i, j := range set {
		local[i], _ = slices.BinarySearch(b.columns, j)
	}
	return b.combination(at.object, local, budget)
}
