package op

import (
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/bounds"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/read/spec"
)

// solvedUpTo is the largest m whose total rate is solved for by default. Past it, the closed
// forms answer at once; giving an effort asks for the solver.
const builtUpTo, solvedUpTo = 7, 10

// readLongCode returns the Reed–Muller code of a request that the closed forms answer alone, with no matrix, or nil.
func (s Session) readLongCode(r api.BoundsRequest) (*bounds.Paper, error) {
	c, isReedMuller := spec.ReedMuller(r.Code)
	plain := isReedMuller && c.R < c.M && len(r.Failed) == 0 && r.MaxSetSize == 0 && len(r.Capacity) <= 1 && (r.Reads == "" || r.Reads == spec.ObjectReads)
	// With no effort, a long code is not even worth building.
	solved := c.M <= builtUpTo || r.Effort != "0" && (c.M <= solvedUpTo || r.Effort != "" && c.Length().Cmp(big.NewInt(limit.Servers.Max())) <= 0)
	if !plain || solved {
		return nil, nil
	}
	capacity, err := readCapacity(r.System, 1)
	if err != nil {
		return nil, err
	}
	_, err = s.budget(r.Effort, 0)
	// Each order sums over the others, and counts subspaces in numbers of up to r(m − r) bits.
	s.account.Charge(work.ForFractions((c.R+1)*(c.R+30), c.M) + int64(c.R*c.R*c.R*(c.M-c.R))/16)
	return &bounds.Paper{Code: c, Capacity: capacity[0]}, err
}

func (s Session) bounds(r api.BoundsRequest) (*api.BoundsAnswer, error) {
	paper, err := s.readLongCode(r)
	if err != nil {
		return nil, err
	}
	if paper != nil {
		return boundsAnswer(bounds.Bounds{Total: paper.Total(), Paper: paper}), nil
	}
	y, budget, err := s.open(r.System, defaultEffort)
	if err != nil {
		return nil, err
	}
	forManySolves(budget)
	room := roomForWitnesses(r.Brief)
	answer := boundsAnswer(bounds.Of(y.freshSolver(), room, budget))
	answer.Witnesses = witnesses(room)
	return answer, nil
}

func boundsAnswer(b bounds.Bounds) *api.BoundsAnswer {
	answer := new(api.BoundsAnswer)
	if b.Paper != nil {
		answer = closedForms(*b.Paper)
	}
	var uppers []string
	for _, ends := range each(b.Rates, bracket) {
		answer.MaxRate, uppers = append(answer.MaxRate, ends.Lower), append(uppers, ends.Upper)
	}
	if !slices.Equal(uppers, answer.MaxRate) {
		answer.MaxRateUpper = uppers
	}
	answer.MaxSum = bracket(b.Total)
	answer.Exact = b.Total.Exact() && answer.MaxRateUpper == nil
	return answer
}

func closedForms(c bounds.Paper) *api.BoundsAnswer {
	rate := func(atUnitCapacity *big.Rat) string { return c.Rate(atUnitCapacity).RatString() }
	answer := &api.BoundsAnswer{
		SumBound: rate(c.SumUpTo(c.R)), Enclosing: rate(c.Enclosing()), Ratio: c.Ratio().RatString(),
		Weighted: &api.Weighted{Bound: rate(new(big.Rat).SetInt(c.WeightedBudget())), Ratio: c.WeightedRatio().RatString()},
	}
	listed := c.Dimension().Cmp(big.NewInt(limit.Objects.Max())) <= 0
	for order := range c.R + 1 {
		first, last := c.OrderRange(order)
		o := api.Order{
			Order: order, Objects: c.Objects(order).String(), First: first.String(), Last: last.String(),
			MaxRate: rate(c.MaxRate(order)), SumSameOrder: rate(c.MaxRate(order)), SumUpTo: rate(c.SumUpTo(order)),
			SmallestSize: rm.SmallestSize(order).String(), SmallestRate: c.Capacity.RatString(),
			NextSize: c.NextSize(order).String(), NextCount: c.NextCount(order).String(), NextPerServer: c.NextPerPoint(order).String(),
			NextRate: rate(c.NextRate(order)), CoverWeight: c.CoverWeight(order).RatString(),
		}
		answer.Orders, answer.Weighted.Coefficients = append(answer.Orders, o), append(answer.Weighted.Coefficients, o.NextSize)
		if listed {
			answer.MaxRate = append(answer.MaxRate, slices.Repeat([]string{o.MaxRate}, int(c.Objects(order).Int64()))...)
		}
	}
	return answer
}
