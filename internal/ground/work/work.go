// Package work counts steps. No clock is involved, so a computation stops at the same
// place on every host. A step is roughly one inner-loop operation.
package work

// Budget is an allowance of steps. It is not safe for concurrent use.
type Budget struct {
	total, spent int64
	parent       *Budget
	report       func(spent, total int64)
	reported     int64
}

// reportEvery keeps progress reports some tens of milliseconds apart.
const reportEvery = 50_000_000

// Finishing is the overdraft for writing an answer out: some tens of milliseconds.
const Finishing = 10_000_000

// New returns a budget. report, if not nil, is called now and then as steps are spent.
func New(steps int64, report func(spent, total int64)) *Budget {
	return &Budget{total: steps, report: report}
}

// Part returns a budget of at most the given steps, which also draws on b.
func (b *Budget) Part(steps int64) *Budget {
	return &Budget{total: min(steps, b.Left()), parent: b}
}

// Overdraft returns a budget that draws on b but holds at least the given steps,
// for the little work that an answer needs even after the budget has run out.
func (b *Budget) Overdraft(steps int64) *Budget {
	return &Budget{total: max(steps, b.Left()), parent: b}
}

// Spend records work done, and reports whether any budget is left.
func (b *Budget) Spend(steps int64) bool {
	for at := b; at != nil; at = at.parent {
		at.spent += steps
		if at.report != nil && at.spent-at.reported >= reportEvery {
			at.reported = at.spent
			at.report(min(at.spent, at.total), at.total)
		}
	}
	return b.spent < b.total
}

// Stop gives up the steps that are left, without drawing them from the parent.
func (b *Budget) Stop() { b.total = b.spent }

// Left is the number of steps that remain.
func (b *Budget) Left() int64 { return max(b.total-b.spent, 0) }

// Spent is the number of steps used so far.
func (b *Budget) Spent() int64 { return b.spent }

// Exhausted reports whether nothing is left.
func (b *Budget) Exhausted() bool { return b.spent >= b.total }
