package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/read/axes"
	"github.com/srr/srr/internal/render/figure"
	"github.com/srr/srr/internal/render/words"
)

// ClaimsSlice reports whether the claim is about the plotted slice, and not the whole region.
// Unless the state says, it is if the plot is by groups.
func (m *Model) ClaimsSlice() bool {
	chosen, _ := m.Axes()
	return m.State["about"] == "slice" || m.State["about"] != "whole" && axes.Grouped(chosen)
}

func (m *Model) askAboutClaim() {
	if !m.Shows("claim") || strings.TrimSpace(m.State["claim"]) == "" {
		m.Claim = Answer[api.ClaimAnswer]{}
		return
	}
	system, problem := m.system()
	request := api.ClaimRequest{System: system, Inequalities: api.Inequalities{Text: m.State["claim"]}}
	if m.ClaimsSlice() {
		var axesErr error
		request.Axes, request.Held, axesErr = m.slice()
		problem = cmp.Or(problem, axesErr)
	}
	ask(m, "claim", &m.Claim, fmt.Sprint(codeKey(m.State), request.Axes), request, problem)
}

// drawnClaims returns the claim's inequalities on the plot's axes, at the current rates of the other objects.
func (m *Model) drawnClaims(r *api.RegionAnswer, demand []float64) (claims []figure.Claim) {
	const mostDrawn = 64
	answer := m.Claim.Value
	if answer == nil {
		return nil
	}
	for _, finding := range answer.Inequalities[:min(len(answer.Inequalities), mostDrawn)] {
		claim := figure.Claim{A: floats(words.Rats(finding.A)), B: words.Float(finding.B)}
		if !m.ClaimsSlice() {
			claim = onPlot(r, claim.A, claim.B, demand)
		}
		claim.False = finding.Counterexample != nil
		claims = append(claims, claim)
	}
	return claims
}

// showCounterexample makes the demand that of an inequality, from 1, or for 0 that of the whole claim.
func (m *Model) showCounterexample(number int) {
	answer := m.Claim.Value
	if answer == nil || number < 0 || number > len(answer.Inequalities) {
		return
	}
	example := answer.Counterexample
	if number > 0 {
		example = answer.Inequalities[number-1].Counterexample
	}
	if example == nil {
		return
	}
	demand := slices.Clone(example.Demand)
	if chosen, _ := m.Axes(); m.ClaimsSlice() {
		demand = m.Demand()
		for axis, members := range chosen {
			spread(demand, members, example.Demand[axis])
		}
	} else if !m.Locked("axes") {
		// The plot turns to the largest rates, where the fault is easiest to see.
		largest := m.Objects().Everything()
		slices.SortStableFunc(largest, func(a, b int) int { return words.Rat(demand[b]).Cmp(words.Rat(demand[a])) })
		largest = slices.Sorted(slices.Values(largest[:min(len(chosen), len(largest))]))
		m.set("about", "whole")
		m.setAxes(slices.Collect(slices.Chunk(largest, 1)))
	}
	m.set("demand", m.demandText(demand))
}

// ExampleClaim bounds the total rate, which is true and seldom all.
func (m *Model) ExampleClaim() string {
	const mostNamed = 6
	left, names := `\sum_j \lambda_j`, m.Code.Value.Objects
	if len(names) <= mostNamed && !strings.ContainsFunc(strings.Join(names, ""), func(c rune) bool { return c < '0' }) {
		left = strings.Join(names, " + ")
	}
	if m.Range.Value == nil {
		return left + " <= n"
	}
	return left + " <= " + m.Range.Value.MaxSum.Upper
}
