package sets

import (
	"math"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/work"
)

// FewestFatal brackets the fewest servers whose loss leaves some object without a recovery set.
// Those are the fewest that hold a nonzero combination of the rows, and none if the rows are dependent.
func (m *Matrix) FewestFatal(placement []int, budget *work.Budget) (least, most int) {
	var losses []*loss
	most = len(placement)
	for _, b := range m.blocks {
		l := &loss{block: b, servers: pick(placement, b.columns), fewest: &most, budget: budget}
		for _, row := range b.rows {
			l.weigh(row)
		}
		losses = append(losses, l)
	}
	least = most
	for _, l := range losses {
		if floor := l.floor(); floor < most && !l.search() {
			least = min(least, floor)
		}
	}
	return min(least, most), most
}

// loss looks in one block for a combination on fewer servers than any so far.
type loss struct {
	*block
	servers []int // by column
	fewest  *int
	budget  *work.Budget
}

func (l *loss) weigh(word []byte) {
	var touched big.Int
	count := 0
	for j, entry := range word {
		if entry != 0 && touched.Bit(l.servers[j]) == 0 {
			touched.SetBit(&touched, l.servers[j], 1)
			count++
		}
	}
	*l.fewest = min(*l.fewest, count)
}

// byServer groups the columns, the fullest server first.
func (l *loss) byServer() [][]int {
	var groups [][]int
	place := map[int]int{}
	for j, server := range l.servers {
		if _, seen := place[server]; !seen {
			place[server], groups = len(groups), append(groups, nil)
		}
		groups[place[server]] = append(groups[place[server]], j)
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return len(b) - len(a) })
	return groups
}

// floor is the fewest servers that hold as many columns as the block's distance. In an MDS block,
// any that many columns do hold a combination.
func (l *loss) floor() int {
	groups, count := l.byServer(), 0
	for held := 0; held < l.shape.distance; count++ {
		held += len(groups[count])
	}
	if l.shape.copies != nil {
		*l.fewest = min(*l.fewest, count)
	}
	return count
}

// search weighs every combination if they are few, and otherwise tries every small set of servers.
// It returns false if the budget runs out.
func (l *loss) search() bool {
	n, k := len(l.columns), len(l.rows)
	if steps := 8 * float64(n) * math.Pow(float64(l.field.Q), float64(k-1)); steps < float64(min(l.budget.Left(), mostWordSteps)) {
		for top, row := range l.rows {
			l.combine(row, top)
		}
		l.budget.Spend(int64(steps))
		return true
	}
	e := l.reduce(upTo(n), nil, l.budget)
	if e == nil {
		return false
	}
	if len(e.leads) < k {
		*l.fewest = 0
		return true
	}
	// Columns hold a combination exactly if they are dependent in a parity-check matrix. Up to signs,
	// that has the echelon rows for the leads, and unit vectors for the spares.
	checks := make([][]byte, n)
	for r, lead := range e.leads {
		checks[lead] = e.rows[r]
	}
	for at, spare := range e.spares {
		checks[spare] = make([]byte, n-k)
		checks[spare][at] = 1
	}
	return l.lose(l.byServer(), checks, field.NewSpan(l.field), 0)
}

// mostWordSteps is some seconds. Past it, trying sets of servers is usually quicker.
const mostWordSteps = 4_000_000_000

// combine adds every combination of the first rows to a word.
func (l *loss) combine(word []byte, rows int) {
	if rows == 0 {
		l.weigh(word)
		return
	}
	next := make([]byte, len(word))
	for factor := range l.field.Q {
		l.field.AddMultiple(next, word, byte(factor), l.rows[rows-1])
		l.combine(next, rows-1)
	}
}

// lose adds each server in turn to some lost ones, whose checks are independent and span span.
func (l *loss) lose(servers [][]int, checks [][]byte, span *field.Span, lost int) bool {
	rank := span.Rank()
	for i := 0; i < len(servers) && lost+1 < *l.fewest; i++ {
		for _, j := range servers[i] {
			if !span.Add(checks[j]) {
				*l.fewest = lost + 1
			}
		}
		steps := len(servers[i]) * (span.Rank() + 4) * l.rowSteps(len(checks[0]))
		if !l.budget.Spend(int64(steps)) || !l.lose(servers[i+1:], checks, span, lost+1) {
			return false
		}
		span.Truncate(rank)
	}
	return true
}
