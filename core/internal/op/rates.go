package op

import (
	"math/big"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/ground/exact"
)

func (s Session) check(r api.CheckRequest) (*api.CheckAnswer, error) {
	y, budget, err := s.open(r.System, defaultEffort)
	if err != nil {
		return nil, err
	}
	demand, err := readRates("demand", r.Demand, y.Code)
	if err != nil {
		return nil, err
	}
	objective, err := readChoice("objective", r.Objective, "balance", "cost")
	if err != nil {
		return nil, err
	}
	answer := &api.CheckAnswer{Verdict: api.Achievable, Demand: exact.Strings(demand), Capacity: exact.Strings(y.Capacity)}
	result := rate.Result{Prices: exact.Repeat(0, len(y.Capacity))}
	if len(exact.Support(demand)) > 0 {
		solver := y.solver()
		result = solver.Scale(demand, budget)
		coefficients := solver.Inequality(result.Prices, y.Code.Everything(), budget)
		worth := exact.Dot(result.Prices, y.Capacity)
		// Pricing all the objects may have gone further than the solve did, or less far.
		if bill := exact.Dot(coefficients, demand); bill.Sign() > 0 {
			result.Upper = exact.Min(result.Upper, exact.Quo(worth, bill))
		}
		limit, _ := polytope.NewHalfspace(coefficients, worth, 0)
		answer.Verdict, answer.Scale, answer.Limit = verdict(result.Lower, result.Upper), new(bracket(result.Lower, result.Upper)), new(inequality(limit))
	}
	if objective == "cost" {
		fewest := y.solver().FewestReads(result.Allocation, budget)
		answer.Cost = &api.Cost{Reads: bracket(fewest.Lower, fewest.Upper), Prices: exact.Strings(fewest.Prices), Balanced: shares(result.Allocation)}
		result.Allocation = fewest.Allocation
	}
	_, loads := y.Totals(result.Allocation)
	answer.Allocation, answer.Loads, answer.Prices = shares(result.Allocation), exact.Strings(loads), exact.Strings(result.Prices)
	return answer, nil
}

func verdict(lower, upper *big.Rat) string {
	switch one := exact.Int(1); {
	case lower.Cmp(one) >= 0:
		return api.Achievable
	case upper.Cmp(one) < 0:
		return api.Unachievable
	}
	return api.Undecided
}

func (s Session) maximize(r api.MaximizeRequest) (*api.MaximizeAnswer, error) {
	y, budget, err := s.open(r.System, defaultEffort)
	if err != nil {
		return nil, err
	}
	weights, err := readRates("weights", r.Weights, y.Code)
	if err != nil {
		return nil, err
	}
	result := y.freshSolver().Maximize(weights, budget)
	served, loads := y.Totals(result.Allocation)
	return &api.MaximizeAnswer{
		Value: bracket(result.Lower, result.Upper), Rates: exact.Strings(served), Allocation: shares(result.Allocation),
		Loads: exact.Strings(loads), Capacity: exact.Strings(y.Capacity), Prices: exact.Strings(result.Prices),
	}, nil
}
