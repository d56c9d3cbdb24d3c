package trellis

import (
	"math/bits"

	"github.com/srr/srr/internal/engine/price"
)

// The tables of the root's two children are most of the work, and few of their entries matter. An entry
// is the least of some sums across two runs, so the least values of the runs bound it from below. Only
// the states whose bounds could beat the best word so far are worked out.

// sumsPerStep is how many sums of the long runs take the time of a step elsewhere.
const sumsPerStep = 2

// boundsTop reports whether the runs are long enough to repay that.
func (p *Plan) boundsTop() bool {
	const leastInner = 4
	root := p.root
	return root.left != nil && min(len(root.left.inner), len(root.right.inner)) >= leastInner
}

// fillTop fills the root's table, and returns the steps spent on the states that were worked out. The
// others are left blocked.
func (d *Decoder) fillTop(previous Vector) (steps int64) {
	root := d.plan.root
	halves := [2]*section{root.left, root.right}
	for _, half := range halves {
		d.fill(half.left, previous)
		d.fill(half.right, previous)
		d.bound(half)
	}
	left, right := d.tableOf(root.left), d.tableOf(root.right)
	workOut := func(half *section, pair uint64) int64 {
		run := 1 << len(half.inner)
		steps += int64(run + 8)
		return leastSum(d.tableOf(half.left)[pair>>32:][:run], d.tableOf(half.right), int(uint32(pair)))
	}
	likeliest := 0
	for state := range left {
		if left[state]+right[state] < left[likeliest]+right[likeliest] {
			likeliest = state
		}
	}
	// Any word within the slack of the best may be the cheapest at the fine prices.
	best, margin := int64(price.Blocked), 2*d.prices.Slack()
	leftCarries, leftPair := root.left.carries(), root.left.pair(uint64(likeliest))
	rightCarries, rightPair := root.right.carries(), root.right.pair(uint64(likeliest))
	for turn := range left {
		state := turn ^ likeliest
		if left[state]+right[state] < best+margin {
			left[state] = workOut(root.left, leftPair)
		}
		if left[state]+right[state] < best+margin {
			right[state] = workOut(root.right, rightPair)
			best = min(best, left[state]+right[state])
		} else {
			left[state] = price.Blocked
		}
		carry := bits.TrailingZeros(^uint(turn))
		leftPair, rightPair = leftPair^leftCarries[carry], rightPair^rightCarries[carry]
	}
	d.table[root.offset] = best
	return steps / sumsPerStep
}

func (d *Decoder) tableOf(s *section) []int64 { return d.table[s.offset : s.offset+1<<s.dimension] }

// bound fills a section's table with lower bounds.
func (d *Decoder) bound(s *section) {
	shift := len(s.inner)
	for side, child := range [2]*section{s.left, s.right} {
		d.least[side] = d.least[side][:0]
		for rest := d.tableOf(child); len(rest) > 0; rest = rest[1<<shift:] {
			least := rest[0]
			for _, cost := range rest[:1<<shift] {
				least = min(least, cost)
			}
			d.least[side] = append(d.least[side], least)
		}
	}
	out, carries, pair := d.tableOf(s), s.carries(), uint64(0)
	for state := range out {
		out[state] = d.least[0][pair>>32>>shift] + d.least[1][uint32(pair)>>shift]
		pair ^= carries[bits.TrailingZeros(^uint(state))]
	}
}
