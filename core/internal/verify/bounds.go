package verify

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
)

// Bounds audits an answer of bounds.
func (a *Audit) Bounds(s System) {
	y, answer := a.open(s), a.answer
	y.admit(answer.field("witnesses"))
	p := y.paper()
	a.checkClosedForms(p)
	a.checkExactness()
	if p == nil {
		y.checkMaxRates()
	} else {
		a.checkPaperRates(p, p.orders)
	}

	total, ones := answer.field("maxSum"), exact.Repeat(1, len(y.Objects))
	lower, upper := total.bracket()
	if p == nil || lower.Cmp(p.maxRate(p.r)) > 0 {
		y.attains(total, ones, lower)
	}
	if p == nil || upper.Cmp(p.totalBound()) < 0 {
		y.staysWithin(total, ones, upper)
	}
}

// LongBounds audits an answer of bounds for RM(r,m) with r < m, by the closed forms alone.
// It is for a code that is too long to build.
func (a *Audit) LongBounds(r, m int, capacity *big.Rat) {
	p := &paper{r: r, m: m, capacity: capacity}
	a.checkClosedForms(p)
	a.checkExactness()
	// The list of orders goes no further than the answer's list of rates, and one more.
	var orders []int
	wanted := len(a.answer.field("maxRate").numbers()) + 1
	for order := range r + 1 {
		count := exact.Min(p.objects(order), exact.Int(wanted-len(orders)))
		orders = append(orders, slices.Repeat([]int{order}, int(count.Num().Int64()))...)
	}
	a.checkPaperRates(p, orders)

	total := a.answer.field("maxSum")
	switch lower, upper := total.bracket(); {
	case lower.Cmp(p.totalBound()) > 0 || upper.Cmp(p.maxRate(r)) < 0:
		a.fail("maxSum lies outside the closed forms")
	case lower.Cmp(p.maxRate(r)) > 0 || upper.Cmp(p.totalBound()) < 0:
		a.doubt(total, "it is narrower than the closed forms, and the code is too long to build")
	}
}

// maxRates reads both ends of each object's largest rate. They are nil if the answer leaves them out, or has the wrong number.
func (a *Audit) maxRates(k int) (lower, upper []*big.Rat) {
	rates, bounds := a.answer.field("maxRate"), a.answer.field("maxRateUpper")
	if !rates.given() && !bounds.given() {
		return nil, nil
	}
	lower, upper = rates.numbers(), bounds.numbers()
	if !bounds.given() {
		upper = lower
	}
	if len(lower) != k || len(upper) != k {
		a.fail("maxRate does not have one rate for each object")
		return nil, nil
	}
	return lower, upper
}

func (y *system) checkMaxRates() {
	lower, upper := y.maxRates(len(y.Objects))
	for object := range lower {
		alone := y.spread([]int{object}, exact.Repeat(1, 1))
		y.attains(y.answer.field("maxRate"), alone, lower[object])
		y.staysWithin(y.answer.field("maxRate"), alone, upper[object])
	}
}

func (a *Audit) checkPaperRates(p *paper, orders []int) {
	lower, upper := a.maxRates(len(orders))
	for object := range lower {
		if want := p.maxRate(orders[object]); lower[object].Cmp(want) > 0 || upper[object].Cmp(want) < 0 {
			a.fail("maxRate is %s for object %d", want.RatString(), object+1)
		}
	}
}

func (a *Audit) checkExactness() {
	lower, upper := a.answer.field("maxSum").bracket()
	bounds := a.answer.field("maxRateUpper")
	closed := lower.Cmp(upper) == 0 && (!bounds.given() || exact.Equal(bounds.numbers(), a.answer.field("maxRate").numbers()))
	if claimed := a.answer.field("exact"); claimed.given() && claimed.flag() != closed {
		a.fail("exact is %t, not %t", closed, claimed.flag())
	}
}
