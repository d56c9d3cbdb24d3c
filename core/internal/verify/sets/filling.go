package sets

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// filling is the tables at one list of prices. A cost is some machine words, the highest first. Below
// the price, its lowest bits count the columns. Under a size limit, a state has a cost for each size.
type filling struct {
	prices       [][]uint64 // by column
	words, sizes int
	shift        uint // of the count of columns
	// last keeps each section's table, which the next object can use if its x agrees there.
	last   map[*section]filled
	budget *work.Budget
}

type filled struct {
	first []int
	table []uint64
}

const (
	countBits = 16
	// never is the highest word of a cost that nothing reaches. Real ones stay below half of it.
	never = 1 << 62
	// Tables may always take fewWords (16 MB), and up to mostWords where the budget has stepsPerWord for each.
	fewWords, mostWords, stepsPerWord = 1 << 21, 1 << 25, 256
	// Tables always finish, so they get a multiple of what a search is allowed.
	tablesShare = 16
)

// applyTables settles the cost if the tables fit the allowance. A size limit makes them much dearer,
// so it is applied only if the cheapest of all sets breaks it.
func (p *pricing) applyTables(allowance int64) {
	n := len(p.columns)
	if !p.planned && int64(200*n*max(n-len(p.rows), 1)) <= tablesShare*allowance {
		p.tables, p.planned = p.planTables(p.budget), true
	}
	if p.tables == nil || p.tables.firsts[p.object] == nil {
		return
	}
	for _, limit := range []int{0, p.maxSize} {
		if p.done() || p.tables.merges > min(tablesShare*allowance, p.budget.Left())/mergeSteps(limit) {
			return
		}
		f := p.filling(limit)
		if f == nil {
			return
		}
		cost, size := f.cheapest(p.tables.root, p.tables.firsts[p.object])
		if cost == nil {
			p.raise(p.ceiling())
			return
		}
		if size <= p.maxSize && (p.Most == nil || cost.Cmp(p.Most) < 0) {
			p.Most, p.Set = cost, nil
		}
		p.raise(cost)
	}
}

func mergeSteps(limit int) int64 { return int64(3 + 2*limit) }

// filling returns the round's tables under a size limit, or none for 0. It returns nil if they are too large.
func (r *round) filling(limit int) *filling {
	if f := r.filled[limit]; f != nil {
		return f
	}
	// The costs are shifted up to fill the highest word, which then decides nearly every comparison.
	length := r.total(r.order).BitLen() + countBits
	f := &filling{words: (length+3)/64 + 1, sizes: limit + 1, last: map[*section]filled{}, budget: r.budget}
	f.shift = uint(64*f.words - 3 - length)
	if r.tables.states*int64(f.words*f.sizes) > min(mostWords, max(fewWords, r.budget.Left()/stepsPerWord)) {
		return nil
	}
	for _, price := range r.prices {
		counted := new(big.Int).Lsh(price, countBits)
		counted.SetBit(counted, 0, 1)
		bytes := counted.Lsh(counted, f.shift).FillBytes(make([]byte, 8*f.words))
		words := make([]uint64, f.words)
		for i := range words {
			words[i] = binary.BigEndian.Uint64(bytes[8*i:])
		}
		f.prices = append(f.prices, words)
	}
	if r.filled == nil {
		r.filled = map[int]*filling{}
	}
	r.filled[limit] = f
	return f
}

// cheapest returns the least price of first + c and the size of that set, or nil if the size limit allows none.
func (f *filling) cheapest(root *section, first []int) (price *big.Int, size int) {
	best := slices.MinFunc(slices.Collect(slices.Chunk(f.fill(root, first), f.words)), slices.Compare)
	if best[0] >= never {
		return nil, 0
	}
	var bytes []byte
	for _, word := range best {
		bytes = binary.BigEndian.AppendUint64(bytes, word)
	}
	price = new(big.Int).SetBytes(bytes)
	price.Rsh(price, f.shift)
	size = int(new(big.Int).And(price, big.NewInt(1<<countBits-1)).Int64())
	return price.Rsh(price, countBits), size
}

// fill returns a section's table, given the columns of x within it.
func (f *filling) fill(s *section, first []int) []uint64 {
	last := f.last[s]
	if last.table != nil && slices.Equal(last.first, first) {
		return last.table
	}
	table := last.table
	if table == nil {
		table = make([]uint64, f.sizes*f.words<<s.dimension)
	}
	clear(table)
	for at := 0; at < len(table); at += f.words {
		table[at] = never
	}
	if s.left == nil {
		f.fillLeaf(s, table, len(first))
	} else {
		middle, _ := slices.BinarySearch(first, s.left.to)
		f.merge(s, table, f.fill(s.left, first[:middle]), f.fill(s.right, first[middle:]))
	}
	f.last[s] = filled{first, table}
	return table
}

// fillLeaf prices one column, which x + c holds unless c is as x is there.
func (f *filling) fillLeaf(s *section, table []uint64, inFirst int) {
	for state := range 1 << s.dimension {
		costs := table[state*f.sizes*f.words:]
		if state == inFirst {
			costs[0] = 0
		} else {
			copy(costs[min(1, f.sizes-1)*f.words:], f.prices[s.from])
		}
	}
}

// merge runs through all the joins in Gray order.
func (f *filling) merge(s *section, table, left, right []uint64) {
	words, stride, sum := f.words, f.sizes*f.words, make([]uint64, f.words)
	var at join
	for step := uint64(1); ; step++ {
		l, r, own := int(at.left)*stride, int(at.right)*stride, int(at.own)*stride
		for a := 0; a < stride; a += words {
			for b := 0; a+b < stride && left[l+a] < never; b += words {
				if left[l+a]+right[r+b] <= table[own+a+b] {
					keepLeast(table[own+a+b:][:words], left[l+a:], right[r+b:], sum)
				}
			}
		}
		if step>>len(s.joins) != 0 {
			break
		}
		at = at.plus(s.joins[bits.TrailingZeros64(step)])
	}
	f.budget.Spend(mergeSteps(f.sizes-1)<<len(s.joins) + int64(2*len(table)))
	// A larger part that costs more is never needed.
	for costs := range slices.Chunk(table, stride) {
		least := costs[0]
		for at := words; at < stride; at += words {
			if costs[at] > least {
				costs[at] = never
			}
			least = min(least, costs[at])
		}
	}
}

// keepLeast lowers best to a + b, which it forms in sum.
func keepLeast(best, a, b, sum []uint64) {
	carry := uint64(0)
	for i := len(sum) - 1; i >= 0; i-- {
		sum[i], carry = bits.Add64(a[i], b[i], carry)
	}
	if slices.Compare(sum, best) < 0 {
		copy(best, sum)
	}
}
