package op

import (
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/limit"
)

// solvedUpTo is the largest m whose total rate is solved for by default. Past it, the closed
// forms answer at once; giving an effort asks for the solver.
const solvedUpTo = 7

func (s Session) bounds(r api.BoundsRequest) (*api.BoundsAnswer, error) {
	if c, isRM := reedMullerOf(r.Code); isRM && c.R < c.M && len(r.Failed) == 0 && r.MaxSetSize == 0 && len(r.Capacity) <= 1 &&
		c.M > solvedUpTo && (r.Effort == "" || c.Length().Cmp(big.NewInt(limit.Servers.Max())) > 0) {
		capacity, err := readCapacity(r.System, 1)
		if err == nil {
			_, err = s.budget(r.Effort, 0)
		}
		if err != nil {
			return nil, err
		}
		return closedForms(c, capacity[0]), nil
	}
	y, budget, err := s.open(r.System, defaultEffort)
	if err != nil {
		return nil, err
	}
	solver := y.freshSolver()
	if capacity := y.paperCapacity(); capacity != nil {
		answer := closedForms(*y.Code.RM, capacity)
		lower, upper := y.Code.RM.MaxSum()
		total := solver.MaxSum(y.Code.Everything(), budget)
		answer.MaxSum = bracket(exact.Max(total.Lower, exact.Mul(lower, capacity)), exact.Min(total.Upper, exact.Mul(upper, capacity)))
		answer.Exact = answer.MaxSum.Exact()
		return answer, nil
	}
	total := solver.MaxSum(y.Code.Everything(), budget.Part(budget.Left()/2))
	lower, upper := solver.MaxRates(budget)
	answer := &api.BoundsAnswer{MaxRate: exact.Strings(lower), MaxSum: bracket(total.Lower, total.Upper)}
	if uppers := exact.Strings(upper); !slices.Equal(uppers, answer.MaxRate) {
		answer.MaxRateUpper = uppers
	}
	answer.Exact = total.Exact() && answer.MaxRateUpper == nil
	return answer, nil
}

// paperCapacity returns the common capacity if the paper's closed forms hold for the system, and nil if not.
func (y *system) paperCapacity() *big.Rat {
	if c := y.Code.RM; c == nil || c.R == c.M || y.MaxSetSize > 0 && y.MaxSetSize < y.Code.K() {
		return nil
	}
	return y.Uniform()
}

func closedForms(c rm.Code, capacity *big.Rat) *api.BoundsAnswer {
	rate := func(atUnitCapacity *big.Rat) string { return exact.Mul(atUnitCapacity, capacity).RatString() }
	lower, upper := c.MaxSum()
	weighted := new(big.Rat).SetInt(c.WeightedBudget())
	answer := &api.BoundsAnswer{
		MaxSum: api.Bracket{Lower: rate(lower), Upper: rate(upper)}, SumBound: rate(c.SumUpTo(c.R)),
		Enclosing: rate(c.Enclosing()), Ratio: c.Ratio().RatString(),
		// The intercepts differ most at the top order.
		Weighted: &api.Weighted{Bound: rate(weighted), Ratio: exact.Quo(weighted, new(big.Rat).SetInt(c.Length())).RatString()},
	}
	answer.Exact = answer.MaxSum.Exact()
	listed := c.Dimension().Cmp(big.NewInt(limit.Objects.Max())) <= 0
	for order := range c.R + 1 {
		first, last := c.OrderRange(order)
		o := api.Order{
			Order: order, Objects: c.Objects(order).String(), First: first.String(), Last: last.String(),
			MaxRate: rate(c.MaxRate(order)), SumSameOrder: rate(c.MaxRate(order)), SumUpTo: rate(c.SumUpTo(order)),
			SmallestSize: rm.SmallestSize(order).String(), SmallestRate: capacity.RatString(),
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
