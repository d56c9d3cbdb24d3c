package op

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/plan"
	"github.com/srr/srr/internal/engine/region"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// entrant is a code in a ranking.
type entrant struct {
	*system
	family  string
	settled bool
}

func (s Session) plan(r api.PlanRequest) (*api.PlanAnswer, error) {
	budget, err := s.budget(r.Effort, listingEffort)
	if err != nil {
		return nil, err
	}
	popularity, err := readPopularity(r)
	if err = cmp.Or(err, limit.PlanServers.Check("servers", r.Servers), limit.PlanCodes.Check("codes", len(r.Codes))); err != nil {
		return nil, err
	}
	switch {
	case popularity == nil && (len(r.Codes) < 2 || r.Servers != 0):
		return nil, fault.Invalid("popularity", "give popularities, or zipf and objects, to rank codes; or give just two or more codes, to compare them")
	case r.Servers < len(popularity) && (r.Servers != 0 || len(r.Codes) == 0):
		return nil, fault.Invalid("servers", "%d objects need at least as many servers", len(popularity))
	}
	given, err := s.enter(r.Codes, len(popularity))
	if err != nil {
		return nil, err
	}
	answer := &api.PlanAnswer{Popularity: exact.Strings(popularity), Ranking: []api.Placement{}}
	if popularity != nil {
		entrants := slices.Clone(given)
		if r.Servers > 0 {
			for _, candidate := range plan.Candidates(r.Servers, popularity) {
				y, _, err := s.cold().open(api.System{Code: api.Code{Name: candidate.Code}}, 0)
				if err != nil {
					return nil, err
				}
				entrants = append(entrants, entrant{y, candidate.Family, candidate.Settled})
			}
		}
		answer.Ranking = rank(entrants, popularity, budget.Part(budget.Left()/int64(min(max(len(given), 1), 2))))
	}
	answer.Comparisons = compare(given, budget)
	return answer, nil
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
	if err = cmp.Or(err, limit.PlanServers.Check("objects", r.Objects)); err != nil {
		return nil, err
	}
	const steepest = 10
	if exponent.Cmp(exact.Int(steepest)) > 0 {
		return nil, fault.Invalid("zipf", "give an exponent from 0 to %d; about 1 is usual", steepest)
	}
	popularity := make([]*big.Rat, r.Objects)
	for i := range popularity {
		if exponent.IsInt() {
			popularity[i] = new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(int64(i+1)), exponent.Num(), nil))
		} else {
			// Other powers are irrational, so the question itself is rounded, to six digits.
			popularity[i], _ = new(big.Rat).SetString(strconv.FormatFloat(math.Pow(float64(i+1), -exact.Float(exponent)), 'e', 5, 64))
		}
	}
	return exact.Scaled(popularity, new(big.Rat).Inv(exact.Sum(popularity))), nil
}

func (s Session) enter(codes []api.Code, objects int) ([]entrant, error) {
	var entrants []entrant
	for i, spec := range codes {
		y, _, err := s.cold().open(api.System{Code: spec}, 0)
		if err == nil && y.Code.K() < objects {
			err = fault.Invalid("", "it holds %d objects, and there are %d popularities", y.Code.K(), objects)
		}
		if err != nil {
			placed := *fault.From(err)
			placed.Field, placed.Message = "codes", fmt.Sprintf("code %d: %s", i+1, placed.Message)
			return nil, &placed
		}
		entrants = append(entrants, entrant{system: y, family: "given"})
	}
	return entrants, nil
}

func rank(entrants []entrant, popularity []*big.Rat, budget *work.Budget) []api.Placement {
	type ranked struct {
		api.Placement
		scale              *big.Rat
		columns, tolerates int
	}
	// The settled ones need a single solve, and leave the rest of their share to the others.
	slices.SortStableFunc(entrants, func(a, b entrant) int { return cmp.Compare(count(b.settled), count(a.settled)) })
	var list []ranked
	for i, e := range entrants {
		c := e.Code
		best := plan.Assign(e.solver(), popularity, e.settled, budget.Part(budget.Left()/int64(len(entrants)-i)))
		r := ranked{scale: best.Lower, columns: c.N(), tolerates: -1, Placement: api.Placement{
			Code: e.spec.Code, Family: e.family, Servers: len(c.Servers), Scale: bracket(best.Lower, best.Upper),
			Overhead: big.NewRat(int64(c.N()), int64(len(popularity))).RatString(), SpareRows: c.K() - len(popularity),
			Rows: toOne(best.Rows), RowNames: namesOf(best.Rows, c.Objects), Proven: best.Proven,
		}}
		if distance := c.MinimumDistance(budget.Overdraft(1e7).Part(distanceEffort)); distance > 0 && e.working().Unrecoverable() == nil {
			r.tolerates, r.Tolerates = distance-1, new(distance-1)
		}
		list = append(list, r)
	}
	slices.SortStableFunc(list, func(a, b ranked) int {
		return cmp.Or(b.scale.Cmp(a.scale), a.columns-b.columns, b.tolerates-a.tolerates)
	})
	return each(list, func(r ranked) api.Placement { return r.Placement })
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func compare(entrants []entrant, budget *work.Budget) []api.Comparison {
	comparisons, left := []api.Comparison{}, len(entrants)*(len(entrants)-1)
	for i, one := range entrants {
		for j, other := range entrants {
			if i == j {
				continue
			}
			shared, share := min(one.Code.K(), other.Code.K()), budget.Part(budget.Left()/int64(left))
			axes := one.Code.Everything()[:min(shared, int(limit.Axes.Max()))]
			own := region.Of(one.freshSolver(), axes, exact.Repeat(0, one.Code.K()), share.Part(share.Left()/2))
			c := api.Comparison{Serves: i + 1, Other: j + 1, Verdict: api.Undecided}
			if w := plan.Outdo(own, other.freshSolver(), share.Overdraft(1e7)); w.Demand != nil {
				c.Verdict, c.Scale, c.Demand = "witness", w.Scale.RatString(), exact.Strings(append(slices.Clone(w.Demand), exact.Repeat(0, shared-len(axes))...))
			} else if w.Contained && len(axes) == shared {
				c.Verdict = "contained"
			}
			comparisons, left = append(comparisons, c), left-1
		}
	}
	return comparisons
}
