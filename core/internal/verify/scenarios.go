package verify

import (
	"math/big"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/term"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// Scenario is a row of a table as it was read: a demand, or why there is none.
type Scenario struct {
	Name   string
	Line   int
	Demand []*big.Rat
	Error  *api.Error
}

// Scenarios audits an answer of scenarios, each row as an answer of check.
func (a *Audit) Scenarios(s System, table []Scenario) {
	y, rows := a.open(s), a.answer.field("rows").items()
	if len(rows) != len(table) {
		y.fail("the answer has %d rows, and the table has %d", len(rows), len(table))
		return
	}
	for i, row := range rows {
		want, name, line, refusal := table[i], row.field("name"), row.field("line"), row.field("error")
		if name.given() && name.text() != want.Name || line.given() && line.integer() != want.Line || refusal.given() != (want.Error != nil) ||
			refusal.given() && decode[api.Error](refusal, "an error").Line != want.Error.Line {
			y.fail("row %d does not agree with the table", i+1)
		}
		if want.Error == nil {
			y.checkScenario(row, want.Demand)
		}
	}
}

func (y *system) checkScenario(row *claim, demand []*big.Rat) {
	row.field("demand").equalsAll(demand)
	verdict, scale, want := row.field("verdict").text(), row.field("scale"), api.Undecided
	if len(exact.Support(demand)) == 0 {
		want = api.Achievable
	}
	if scale.given() {
		lower, upper := scale.bracket()
		want = term.VerdictOf(lower, upper)
		if row.field("allocation").given() {
			y.checkServed(row, demand, lower)
		} else {
			y.servable(scale, exact.Scaled(demand, lower))
		}
		y.checkBound(row, demand, upper, verdict == api.Unachievable)
	}
	if verdict != want {
		y.fail("the verdict of the demand %s should be %s, not %s", pointText(demand), want, fault.Quote(verdict))
	}
}
