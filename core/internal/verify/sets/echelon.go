package sets

import (
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// echelon is the reduced row echelon form of some columns, taken in a given order, beside the unit
// vectors of some objects. A position is a place in that order.
type echelon struct {
	// leads has the position of each row's first entry, which is 1, and spares the other positions.
	leads, spares []int
	// rows has each row's entries at the spares, and targets its entries at the objects.
	rows, targets [][]byte
	// lost marks the objects that the columns do not span.
	lost []bool
}

// reduce is Gauss–Jordan elimination. It returns nil if the budget runs out.
func (b *block) reduce(order, objects []int, budget *work.Budget) *echelon {
	n, f := len(order), b.field
	if !budget.Spend(int64(2 * len(b.rows) * (n + len(objects) + 16))) {
		return nil
	}
	rows := make([][]byte, len(b.rows))
	for i, row := range b.rows {
		rows[i] = append(pick(row, order), make([]byte, len(objects))...)
	}
	for at, object := range objects {
		rows[object][n+at] = 1
	}
	e := &echelon{lost: make([]bool, len(objects))}
	for position := range n {
		rank := len(e.leads)
		found := slices.IndexFunc(rows[rank:], func(row []byte) bool { return row[position] != 0 })
		if found < 0 {
			e.spares = append(e.spares, position)
			continue
		}
		rows[rank], rows[rank+found] = rows[rank+found], rows[rank]
		pivot, steps := rows[rank], len(rows)
		f.Scale(pivot, f.Inv(pivot[position]))
		for i, row := range rows {
			if i != rank && row[position] != 0 {
				f.AddMultiple(row, row, f.Neg(row[position]), pivot)
				steps += b.rowSteps(len(row))
			}
		}
		e.leads = append(e.leads, position)
		if !budget.Spend(int64(steps)) {
			return nil
		}
	}
	for _, row := range rows[:len(e.leads)] {
		e.rows, e.targets = append(e.rows, pick(row, e.spares)), append(e.targets, row[n:])
	}
	// The other rows vanish on all the columns, and so on whatever those span.
	for _, row := range rows[len(e.leads):] {
		for at, entry := range row[n:] {
			e.lost[at] = e.lost[at] || entry != 0
		}
	}
	return e
}

// rowSteps is the cost of adding a multiple of one row to another. Binary rows go a word at a time.
func (b *block) rowSteps(width int) int {
	if b.binary {
		width /= 8
	}
	return width + 8
}

// needed lists the leads in the combination that gives one of the objects.
func (e *echelon) needed(at int) []int {
	var positions []int
	for r, lead := range e.leads {
		if e.targets[r][at] != 0 {
			positions = append(positions, lead)
		}
	}
	return positions
}
