package recovery

import (
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// listingWalk visits each recovery set of at most maxSize columns once, in no useful order.
type listingWalk struct {
	*walk
	maxSize int
	visit   func(set []int) // the slice is reused
	cut     bool            // whether maxSize hid anything
	set     []int
}

// enumerate reports whether it finished within the budget, and whether there may be larger sets.
func (b *block) enumerate(object, maxSize int, budget *work.Budget, visit func([]int)) (finished, larger bool) {
	t := b.tableau()
	if !t.recoverable[object] {
		return true, false
	}
	var spares []int
	for j, r := range t.rowOf {
		if r < 0 {
			spares = append(spares, j)
		}
	}
	w := listingWalk{walk: newWalk(t, object, spares, budget), maxSize: maxSize, visit: visit}
	finished = w.explore(0)
	w.settle()
	return finished, w.cut
}

func (w *listingWalk) explore(kept int) bool {
	l := w.level(kept)
	for w.tick(l) {
		next, open, idle := -1, 0, false
		for r := range l.lines {
			switch line := &l.lines[r]; {
			case line.kept && !line.needed():
				// No exchange can make this column needed again, so no set here is minimal.
				idle = true
				if w.replacement(l, r) < 0 {
					return true
				}
			case !line.kept && line.needed():
				next, open = r, open+1
			}
		}
		if open == 0 {
			if !idle {
				w.emit(l)
			}
			return true
		}
		if kept+min(open, 2) > w.maxSize {
			w.cut = true
		} else {
			deeper := w.level(kept + 1)
			deeper.lines = append(deeper.lines[:0], l.lines...)
			deeper.lines[next].kept = true
			if !w.explore(kept + 1) {
				return false
			}
		}
		c := w.replacement(l, next)
		if c < 0 {
			return true
		}
		w.exchange(l, next, c)
	}
	return false
}

func (w *listingWalk) emit(l *level) {
	w.set = w.set[:0]
	for _, line := range l.lines {
		if line.kept {
			w.set = append(w.set, line.column)
		}
	}
	slices.Sort(w.set)
	w.steps += int64(10 * len(w.set))
	w.visit(w.set)
}
