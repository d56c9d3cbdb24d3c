package sets

import (
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// Permutation has the image of each object and of each column.
type Permutation struct{ Objects, Columns []int }

// Keeps reports, for each of some permutations, whether it takes the recovery sets of some objects to
// recovery sets of their images. It must keep the list of objects, and that of the working columns,
// among which the sets lie. known is false past the budget.
func (m *Matrix) Keeps(permutations []Permutation, objects, working []int, maxSize int, budget *work.Budget) (keeps, known bool) {
	open := slices.DeleteFunc(slices.Clone(permutations), func(p Permutation) bool { return m.keepsCopies(p) || m.keepsEntries(p, budget) })
	if len(open) == 0 {
		return true, true
	}
	keeps, known = true, true
	part := budget.Part(budget.Left())
	for _, object := range objects {
		finished := m.Each(object, working, maxSize, part, func(set []int) {
			for _, p := range open {
				image := slices.Sorted(slices.Values(pick(p.Columns, set)))
				if recovers, decided := m.Recovers(p.Objects[object], image, part); decided && !recovers {
					keeps = false
					part.Stop()
				} else if !decided {
					known = false
				}
			}
		})
		known = known && finished
	}
	return keeps, known || !keeps
}

// keepsCopies is enough in an MDS matrix, where an object's other sets are any k columns.
func (m *Matrix) keepsCopies(p Permutation) bool {
	b := m.blocks[0]
	if m.rows == nil || len(m.blocks) > 1 || len(b.columns) < m.n || b.shape.copies == nil {
		return false
	}
	for object, own := range b.shape.copies {
		if own >= 0 {
			own = p.Columns[own]
		}
		if b.shape.copies[p.Objects[object]] != own {
			return false
		}
	}
	return true
}

// keepsEntries reports whether each column, with its entries moved, is a multiple of its image.
func (m *Matrix) keepsEntries(p Permutation, budget *work.Budget) bool {
	if m.rows == nil {
		return false
	}
	f, ratios := m.blocks[0].field, make([]byte, m.n)
	for object, row := range m.rows {
		for j, entry := range row {
			image := m.rows[p.Objects[object]][p.Columns[j]]
			if entry == 0 && image == 0 {
				continue
			}
			if entry == 0 || image == 0 || ratios[j] != 0 && ratios[j] != f.Div(image, entry) {
				return false
			}
			ratios[j] = f.Div(image, entry)
		}
		budget.Spend(int64(2 * m.n))
	}
	return true
}
