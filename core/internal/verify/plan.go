package verify

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/term"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// Plan is what a request of plan asks.
type Plan struct {
	// Popularity is nil if codes are only compared. Servers is 0 if no family is tried.
	Popularity []*big.Rat
	Servers    int
	// Given has the request's codes, and Systems the same codes built.
	Given   []api.Code
	Systems []System
	// Build opens a code of the ranking, and says under which family the planner would offer it.
	Build func(api.Code) (s System, family string, err error)
}

// standing is what a ranking is ordered by.
type standing struct {
	scale              *big.Rat
	columns, tolerates int
}

// Plan audits an answer of plan.
func (a *Audit) Plan(p Plan) {
	a.answer.field("popularity").equalsAll(p.Popularity)
	ranking, comparisons := a.answer.field("ranking"), a.answer.field("comparisons")
	if !ranking.given() && !comparisons.given() {
		a.fail("the answer has no ranking and no comparisons")
	}
	var standings []standing
	unranked := slices.Clone(p.Given)
	for _, entry := range ranking.items() {
		if y := a.entrant(entry, p, &unranked); y != nil {
			standings = append(standings, y.checkPlacement(entry, p.Popularity))
		}
	}
	if ranking.given() && p.Popularity != nil && len(unranked) > 0 {
		a.fail("ranking lacks a code of the request")
	}
	if !slices.IsSortedFunc(standings, func(x, y standing) int {
		return cmp.Or(y.scale.Cmp(x.scale), x.columns-y.columns, y.tolerates-x.tolerates)
	}) {
		a.fail("ranking is not in order of scale, then overhead, then failures tolerated")
	}
	if comparisons.given() {
		a.checkComparisons(comparisons, p.Systems)
	}
}

// entrant opens the code of an entry, which is one of the request's or else one of a family that fits.
func (a *Audit) entrant(entry *claim, p Plan, unranked *[]api.Code) *system {
	spec, family := decode[api.Code](entry.field("code"), "a code"), entry.field("family").text()
	s, offered, err := p.Build(spec)
	given := slices.IndexFunc(*unranked, func(other api.Code) bool { return sameCode(other, spec) })
	switch {
	case err != nil:
		a.fail("a code of the ranking cannot be built: %v", err)
		return nil
	case p.Popularity == nil || len(s.Objects) < len(p.Popularity):
		a.fail("a code of the ranking cannot hold the popularities of the request")
		return nil
	case family == term.GivenFamily && given >= 0:
		*unranked = slices.Delete(*unranked, given, given+1)
	case family != offered || offered == "":
		a.fail("a code of the ranking is not of the family %s", fault.Quote(family))
	case len(s.Servers) > p.Servers:
		a.fail("the %s code takes %d servers, and the request has %d", family, len(s.Servers), p.Servers)
	}
	return a.open(s)
}

// sameCode compares codes as JSON, in which a name has one form.
func sameCode(a, b api.Code) bool {
	// A code has only strings and integers, which always encode.
	first, _ := json.Marshal(a)
	second, _ := json.Marshal(b)
	return bytes.Equal(first, second)
}

func (y *system) checkPlacement(entry *claim, popularity []*big.Rat) standing {
	k, n := len(y.Objects), len(y.Placement)
	entry.field("servers").equals(exact.Int(len(y.Servers)))
	entry.field("overhead").equals(big.NewRat(int64(n), int64(len(popularity))))
	entry.field("spareRows").equals(exact.Int(k - len(popularity)))
	y.admit(entry.field("witnesses"))
	scale := entry.field("scale")
	lower, upper := scale.bracket()
	s := standing{lower, n, y.checkTolerance(entry.field("tolerates"))}

	rows := entry.field("rows").indexes()
	distinct := slices.Compact(slices.Sorted(slices.Values(rows)))
	if len(rows) != len(popularity) || len(distinct) < len(rows) || distinct[0] < 0 || distinct[len(distinct)-1] >= k {
		y.fail("rows does not give each object a row of its own")
		return s
	}
	entry.field("rowNames").names(y.namesOf(rows))
	demand := y.spread(rows, popularity)
	y.servable(scale, exact.Scaled(demand, lower))
	y.excludes(scale, outgrows(demand, upper), upper)
	if proven := entry.field("proven"); proven.flag() {
		y.checkBest(proven, popularity, rows, lower)
	}
	return s
}

// checkTolerance checks that any t servers can be lost, and some t + 1 cannot. It returns t, or −1 if none is claimed.
func (y *system) checkTolerance(claimed *claim) int {
	if !claimed.given() {
		return -1
	}
	t := claimed.integer()
	switch least, most := y.matrix.FewestFatal(y.Placement, y.budget.Part(y.budget.Left()/2)); {
	case t >= most:
		y.fail("%s is %d, and the loss of %d of the servers can lose an object", claimed.path, t, most)
	case t+1 < least:
		y.fail("%s is %d, and any %d of the servers can be lost", claimed.path, t, least-1)
	case least < most:
		y.beyondBudget(claimed)
	}
	return t
}
