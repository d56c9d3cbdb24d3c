package op

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/term"
	"github.com/srr/srr/internal/engine/plan"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// planQuestion is a request of plan, read. popularity is nil if the codes are only compared.
type planQuestion struct {
	popularity []*big.Rat
	given      []*system
	budget     *work.Budget
}

func (s Session) readPlan(r api.PlanRequest) (q planQuestion, err error) {
	q.budget, err = s.budget(r.Effort, listingEffort)
	if err == nil {
		q.popularity, err = readPopularity(r)
	}
	err = cmp.Or(err, limit.PlanServers.Check("servers", r.Servers), limit.PlanCodes.Check("codes", len(r.Codes)))
	switch {
	case err != nil:
		return q, err
	case q.popularity == nil && (len(r.Codes) < 2 || r.Servers != 0):
		return q, fault.Invalid("popularity", "give popularities, or zipf and objects, to rank codes; or give just two or more codes, to compare them")
	case r.Servers < len(q.popularity) && (r.Servers != 0 || len(r.Codes) == 0):
		return q, fault.Invalid("servers", "%d objects need at least as many servers", len(q.popularity))
	}
	for i, code := range r.Codes {
		if !code.Stripes.IsZero() {
			return q, fault.Invalid("codes", "code %d: plan compares single codes, so leave out the stripes", i+1)
		}
		y, _, err := s.cold().silent().open(api.System{Code: code}, 0)
		if err == nil && y.Code.K() < len(q.popularity) {
			err = fault.Invalid("", "it holds %d objects, and there are %d popularities", y.Code.K(), len(q.popularity))
		}
		if err != nil {
			placed := *fault.From(err)
			placed.Field, placed.Message = "codes", fmt.Sprintf("code %d: %s", i+1, placed.Message)
			return q, &placed
		}
		for _, note := range y.notes {
			s.note(fmt.Sprintf("Code %d: %s", i+1, note))
		}
		q.given = append(q.given, y)
	}
	return q, nil
}

// readPopularity returns nil if the request has none.
func readPopularity(r api.PlanRequest) ([]*big.Rat, error) {
	if r.Zipf == "" && r.Objects == 0 {
		popularity, err := readNumbers("popularity", r.Popularity)
		if err != nil || r.Popularity == nil {
			return nil, err
		}
		if len(exact.Support(popularity)) == 0 {
			return nil, fault.Invalid("popularity", "give at least one object a rate above 0")
		}
		return popularity, nil
	}
	if r.Popularity != nil || r.Zipf == "" || r.Objects < 1 {
		return nil, fault.Invalid("zipf", "give zipf together with the number of objects, and then no popularity")
	}
	exponent, err := exact.ParseRate("zipf", string(r.Zipf))
	if err := cmp.Or(err, limit.PlanServers.Check("objects", r.Objects)); err != nil {
		return nil, err
	}
	const steepest = 10
	if exponent.Cmp(exact.Int(steepest)) > 0 {
		return nil, fault.Invalid("zipf", "give an exponent from 0 to %d; about 1 is usual", steepest)
	}
	return plan.Zipf(exponent, r.Objects), nil
}

func (s Session) plan(r api.PlanRequest) (*api.PlanAnswer, error) {
	q, err := s.readPlan(r)
	if err != nil {
		return nil, err
	}
	forManySolves(q.budget)
	answer := &api.PlanAnswer{Popularity: exact.Strings(q.popularity), Ranking: []api.Placement{}}
	given := each(q.given, func(y *system) plan.Entrant { return plan.Entrant{Solver: y.solver()} })
	room := roomForWitnesses(r.Brief)
	if q.popularity != nil {
		// Comparisons, where there are any, get half of the budget and of the room.
		parts := min(max(len(given), 1), 2)
		room = room.Part(parts)
		answer.Ranking, err = s.rank(r, q.popularity, given, room, q.budget.Part(q.budget.Left()/int64(parts)))
	}
	answer.Comparisons = each(plan.Compare(given, int(limit.Axes.Max()), room, q.budget), comparison)
	return answer, err
}

// rank adds the families' candidates to the given codes.
func (s Session) rank(r api.PlanRequest, popularity []*big.Rat, given []plan.Entrant, room *rate.Witnesses, budget *work.Budget) ([]api.Placement, error) {
	entrants := slices.Clone(given)
	entries := each(r.Codes, func(code api.Code) api.Placement { return api.Placement{Code: code, Family: term.GivenFamily} })
	for _, candidate := range plan.Candidates(r.Servers, popularity) {
		y, _, err := s.cold().silent().open(api.System{Code: api.Code{Name: candidate.Code}}, 0)
		if err != nil {
			return nil, err
		}
		entrants = append(entrants, plan.Entrant{Solver: y.solver(), Settled: candidate.Settled})
		entries = append(entries, api.Placement{Code: y.asked.Code, Family: candidate.Family})
	}
	return each(plan.Rank(entrants, popularity, room, budget), func(standing plan.Standing) api.Placement {
		p, c := entries[standing.Entrant], entrants[standing.Entrant].Solver.Code
		p.Servers, p.SpareRows = len(c.Servers), c.K()-len(popularity)
		p.Overhead = big.NewRat(int64(c.N()), int64(len(popularity))).RatString()
		p.Scale, p.Proven, p.Witnesses = bracket(standing.Bracket), standing.Proven, witnesses(standing.Witnesses)
		p.Rows, p.RowNames = toOne(standing.Rows), namesOf(standing.Rows, c.Objects)
		if standing.Tolerates >= 0 {
			p.Tolerates = &standing.Tolerates
		}
		return p
	}), nil
}

func comparison(c plan.Comparison) api.Comparison {
	out := api.Comparison{
		Serves: c.Serves + 1, Other: c.Other + 1, Verdict: api.Undecided, Witnesses: witnesses(c.Witnesses), OtherWitnesses: witnesses(c.OtherWitnesses),
	}
	if c.Demand != nil {
		out.Verdict, out.Demand, out.Scale = term.Witness, exact.Strings(c.Demand), c.Scale.RatString()
	} else if c.Contained {
		out.Verdict = term.Contained
	}
	return out
}
