package recovery

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/work"
)

// Listing counts an object's recovery sets, and holds a page of them by size, then by columns.
type Listing struct {
	Counts map[int]*big.Int
	Page   [][]int
	// Complete means that Counts covers every set. Otherwise it covers all those of at most UpTo columns.
	Complete bool
	UpTo     int
	charged  bool
}

// Total is the sum of the counts.
func (l Listing) Total() *big.Int {
	total := new(big.Int)
	for _, count := range l.Counts {
		total.Add(total, count)
	}
	return total
}

// List returns at most limit sets, after skipping offset of them.
func (f *Finder) List(object, offset, limit int, budget *work.Budget) Listing {
	at := f.home[object]
	b := f.blocks[at.block]
	var listing Listing
	switch direct := b.direct.(type) {
	case *threshold:
		listing = direct.list(at.object, offset, limit, budget.Account())
	case *whole:
		listing = direct.list(offset, limit, budget)
	default:
		listing = b.list(at.object, offset, limit, budget)
	}
	for i, set := range listing.Page {
		listing.Page[i] = b.global(set)
		if !listing.charged {
			budget.Account().Write(len(set) + 1)
		}
	}
	return listing
}

// list tries for all sets at once. Failing that, it raises a size limit for as long as the budget lasts.
func (b *block) list(object, offset, limit int, budget *work.Budget) Listing {
	known := Listing{Counts: map[int]*big.Int{}}
	if small := b.hintedSets(object); small != nil {
		known = b.listHinted(small, offset, limit, budget.Account())
		// Past these sizes no budget reaches beyond the family's sets.
		if known.Complete || len(b.columns) > 128 && len(b.columns)-len(b.rows) > 32 {
			return known
		}
	}
	if steps := b.cosetSteps(); steps >= 0 && steps <= budget.Left() {
		pages := newPager(b.maxSize, offset, limit, budget.Account())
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
	pages := newPager(size, offset, limit, budget.Account())
	finished, larger := b.enumerate(object, size, budget, pages.add)
	return pages.listing(!larger || size == b.maxSize), finished
}

// pager counts sets that come in any order, and holds little more than those up to the end of a page.
type pager struct {
	account     *work.Account
	counts      []int64 // by size
	offset, end int
	first       [][]int
	last        []int // once first has been full, the last set that it kept
}

func newPager(maxSize, offset, limit int, account *work.Account) *pager {
	return &pager{account: account, counts: make([]int64, maxSize+1), offset: offset, end: offset + limit}
}

func (p *pager) add(set []int) {
	p.counts[len(set)]++
	if p.end == 0 || p.last != nil && compareSets(set, p.last) > 0 {
		return
	}
	// Keeping a set, and sorting it among the others.
	p.account.Charge(int64(400 + 4*len(set)))
	p.first = append(p.first, slices.Clone(set))
	if len(p.first) > p.end+p.end/2+16 {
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

func (b *block) hintedSets(object int) *code.SmallSets {
	if b.hints == nil {
		return nil
	}
	return b.hints.SmallSets(object)
}

// charge refuses a page of sets of some size that is too long, from the counts alone.
func (l *Listing) charge(account *work.Account, offset, limit, size int) {
	account.WritePage(l.Total(), offset, limit, size)
	l.charged = true
}

// listHinted cuts a family's small sets down to the size limit and the page.
func (b *block) listHinted(small *code.SmallSets, offset, limit int, account *work.Account) Listing {
	listing := Listing{Counts: small.Counts, UpTo: min(small.UpTo, b.maxSize), Complete: small.Complete || small.UpTo >= b.maxSize}
	maps.DeleteFunc(listing.Counts, func(size int, _ *big.Int) bool { return size > b.maxSize })
	listing.charge(account, offset, limit, listing.UpTo)
	for set := range small.After(offset) {
		if len(set) > b.maxSize || len(listing.Page) == limit {
			break
		}
		listing.Page = append(listing.Page, set)
	}
	return listing
}

// Coefficients returns the multiples of a recovery set's columns that add up to the object's unit vector.
func (f *Finder) Coefficients(object int, set []int, budget *work.Budget) []byte {
	at := f.home[object]
	b := f.blocks[at.block]
	return b.combination(at.object, b.local(shifted(set, -b.shift)), budget)
}
