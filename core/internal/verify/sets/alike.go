package sets

import (
	"maps"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// Kind places an object among those that it can be compared with, when each column has a server of
// its own and all have the same capacity. If two objects are of one Class, a demand stays servable
// when they trade rates so that the stronger gets the larger. At equal Strength, either may get it.
type Kind struct{ Class, Strength int }

// Kinds finds the comparable objects that it can within the budget. A class has the number of a member.
func (m *Matrix) Kinds(budget *work.Budget) []Kind {
	kinds, firstCopied := make([]Kind, len(m.home)), -1
	for _, b := range m.blocks {
		// An object that is only ever copied serves as many requests as it has copies, whatever the others do.
		if len(b.objects) == 1 {
			if firstCopied < 0 {
				firstCopied = b.objects[0]
			}
			kinds[b.objects[0]] = Kind{firstCopied, len(b.columns)}
			continue
		}
		var classes []int
		for local, object := range b.objects {
			at := slices.IndexFunc(classes, func(other int) bool { return b.interchangeable(local, other, budget) })
			if at < 0 {
				at, classes = len(classes), append(classes, local)
			}
			kinds[object].Class = b.objects[classes[at]]
		}
	}
	return kinds
}

// interchangeable reports that exchanging two objects only permutes the columns' parts in recovery sets.
func (b *block) interchangeable(x, y int, budget *work.Budget) bool {
	if copies := b.shape.copies; copies != nil {
		return (copies[x] < 0) == (copies[y] < 0)
	}
	if !budget.Spend(int64(len(b.columns) * (2*len(b.rows) + 100))) {
		return false
	}
	surplus := map[string]int{}
	for j := range b.columns {
		column := b.column(j)
		surplus[string(column)]++
		column[x], column[y] = column[y], column[x]
		surplus[string(column)]--
	}
	return !slices.ContainsFunc(slices.Collect(maps.Values(surplus)), func(count int) bool { return count != 0 })
}
