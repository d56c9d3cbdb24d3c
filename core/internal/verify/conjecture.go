package verify

import (
	"math/big"
	"slices"

	"github.com/srr/srr/core/internal/verify/shape"
	"github.com/srr/srr/internal/ground/exact"
)

// Claim audits an answer of claim about some inequalities on the axes, whose numbers may be negative.
func (a *Audit) Claim(s System, along Slice, inequalities []Limit) {
	r, answer := a.openSlice(s, along), a.answer
	findings := answer.field("inequalities").items()
	if len(findings) != len(inequalities) {
		r.fail("there are %d findings for %d inequalities", len(findings), len(inequalities))
		return
	}
	allHold, oneFails := true, false
	for i, finding := range findings {
		holds, fails := r.checkFinding(finding, inequalities[i])
		allHold, oneFails = allHold && holds, oneFails || fails
	}
	r.checkVerdict(answer.field("valid"), allHold, oneFails)

	complete, outside := answer.field("complete"), answer.field("counterexample")
	if outside.given() {
		r.checkOutside(outside, inequalities)
	}
	r.checkVerdict(complete, !outside.given(), outside.given())
	if complete.flag() && !outside.given() {
		r.checkCovered(complete, inequalities)
	}
}

// checkVerdict lets a verdict be left open.
func (r *slice) checkVerdict(verdict *claim, mayBeTrue, mayBeFalse bool) {
	if verdict.given() && (verdict.flag() && !mayBeTrue || !verdict.flag() && !mayBeFalse) {
		r.fail("%s does not follow from the proofs that come with it", verdict.path)
	}
}

// point reads a point on the axes, or returns nil.
func (r *slice) point(claimed *claim) []*big.Rat {
	if point := claimed.numbers(); r.onAxes(claimed, point) {
		return point
	}
	return nil
}

// checkFinding reports what a finding proves of its inequality.
func (r *slice) checkFinding(finding *claim, q Limit) (holds, fails bool) {
	finding.field("a").equalsAll(q.A)
	finding.field("b").equals(q.B)
	lower, upper := finding.field("most").bracket()
	// No rate is negative, so a negative coefficient only lowers the left side.
	positive := slices.Clone(q.A)
	for i := range positive {
		positive[i] = exact.Max(positive[i], new(big.Rat))
	}
	r.checkFacet(finding.field("prices"), Limit{A: positive, B: upper}, finding.field("prices").numbers())

	if example := finding.field("counterexample"); example.given() {
		served, _ := r.allocation(example.field("allocation"), exact.Int(1))
		if point := r.point(example.field("demand")); point != nil {
			r.serves(served, r.demandAt(r.Held, point))
			r.served = append(r.served, served)
			if exact.Dot(q.A, point).Cmp(q.B) <= 0 {
				r.fail("%s: %s meets the inequality", example.path, pointText(point))
			}
		}
	}
	if reached := finding.field("reachedAt"); r.point(reached) != nil {
		if exact.Dot(q.A, r.point(reached)).Cmp(lower) != 0 {
			r.fail("%s: the left side is not %s there", reached.path, lower.RatString())
		}
		r.checkVertex(reached, r.point(reached))
	}
	holds, fails = upper.Cmp(q.B) <= 0, lower.Cmp(q.B) > 0
	r.checkVerdict(finding.field("valid"), holds, fails)
	return holds, fails
}

// checkOutside checks that a point meets the inequalities, and breaks one that holds on the slice.
func (r *slice) checkOutside(example *claim, inequalities []Limit) {
	claimed := example.field("limit")
	point, missing := r.point(example.field("demand")), Limit{A: r.point(claimed.field("a")), B: claimed.field("b").number()}
	if point == nil || missing.A == nil {
		return
	}
	breaks := func(q Limit) bool { return exact.Dot(q.A, point).Cmp(q.B) > 0 }
	if slices.ContainsFunc(inequalities, breaks) || !breaks(missing) {
		r.fail("%s: %s does not meet the claim and break the limit", example.path, pointText(point))
	}
	r.checkFacet(claimed, missing, claimed.field("prices").numbers())
}

// checkCovered checks that the slice holds every point that meets the inequalities.
func (r *slice) checkCovered(about *claim, inequalities []Limit) {
	claimed := shape.Orthant(len(r.Axes), r.budget)
	for _, q := range inequalities {
		if !claimed.Cut(q.A, q.B) {
			r.beyondBudget(about)
			return
		}
	}
	vertices, bounded := claimed.Vertices()
	if !bounded {
		r.fail("%s: the inequalities leave some rate without a bound", about.path)
	} else if vertices != nil {
		for _, summit := range claimed.Summits() {
			r.checkVertex(about, vertices[summit])
		}
	}
}
