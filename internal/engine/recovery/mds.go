package recovery

import (
	"slices"

	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/ground/work"
)

// mds prices a code that is MDS by construction: an object's sets are its own copy, if it has
// one, and any k other columns.
type mds struct {
	*block
	own []int // by object: its unit column, or −1
}

func newMDS(b *block) *mds {
	m := &mds{b, slices.Repeat([]int{-1}, len(b.rows))}
	for j := range b.columns {
		holds := func(row []byte) bool { return row[j] != 0 }
		if i := slices.IndexFunc(b.rows, holds); !slices.ContainsFunc(b.rows[i+1:], holds) {
			m.own[i] = j
		}
	}
	return m
}

func (m *mds) cheapest(prices price.List, objects []int, budget *work.Budget) ([][]int, bool) {
	k, order := len(m.rows), prices.Ascending()
	sets := make([][]int, len(objects))
	for i, object := range objects {
		var copied []int
		if own := m.own[object]; own >= 0 {
			copied = []int{own}
		}
		var decoded []int
		if !m.limited() {
			decoded = firstOutside(order, k, copied)
		}
		sets[i] = prices.Cheaper(copied, decoded)
	}
	budget.Spend(int64(40*len(order) + 20*k*len(objects)))
	return sets, true
}

// firstOutside returns, sorted, the first count columns of order that are not in the sorted
// list excluded. It returns nil if there are too few.
func firstOutside(order []int, count int, excluded []int) []int {
	if count > len(order)-len(excluded) {
		return nil
	}
	set := make([]int, 0, count)
	for _, j := range order {
		if len(set) == count {
			break
		}
		if _, found := slices.BinarySearch(excluded, j); !found {
			set = append(set, j)
		}
	}
	slices.Sort(set)
	return set
}
