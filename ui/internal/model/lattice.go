package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/render/words"
)

// Lattice has the whole points of the plot, or why they are not marked.
type Lattice struct {
	Points  []WholePoint
	Problem string

	answers map[string]*Answer[api.ScheduleAnswer]
	// inside has the whole points of region. Listing them costs more than all the rest of a drag's step.
	region *api.RegionAnswer
	inside [][]int
}

// WholePoint has a verdict of schedule, or none while that is on its way.
type WholePoint struct {
	At      []int
	Verdict string
}

const mostWholePoints = 400

// ShowsLattice reports whether that layer is on.
func (m *Model) ShowsLattice() bool { return m.State["whole"] == "1" && !m.Shows("lesson") }

// askAboutLattice goes down from the highest point, since whatever is below a point with a schedule has one too.
// It asks one question at a time, so that a drag never waits behind many.
func (m *Model) askAboutLattice(system api.System, held api.Rates) {
	earlier, region := m.Lattice, m.Region.Value
	m.Lattice = Lattice{answers: map[string]*Answer[api.ScheduleAnswer]{}}
	if !m.ShowsLattice() || region == nil || m.Region.Stale() {
		return
	}
	axes, _ := m.Axes()
	points := earlier.inside
	if region != earlier.region {
		points = wholePoints(region, make([]int, len(axes)), 0, nil)
	}
	m.Lattice.region, m.Lattice.inside = region, points
	switch {
	case slices.ContainsFunc(axes, func(members []int) bool { return len(members) > 1 }):
		m.Lattice.Problem = "Whole requests need one object on each axis."
	case slices.ContainsFunc(slices.Collect(maps.Values(held.Named)), isFraction):
		m.Lattice.Problem = "To mark whole points, give the objects off the axes whole rates."
	case len(points) > mostWholePoints:
		m.Lattice.Problem = fmt.Sprint("The region has over ", mostWholePoints, " whole points, too many to mark.")
	}
	if m.Lattice.Problem != "" {
		return
	}
	var served [][]int
	waiting := false
	for _, at := range slices.Backward(points) {
		point := WholePoint{At: at}
		if slices.ContainsFunc(served, func(above []int) bool { return atMost(at, above) }) {
			point.Verdict = api.Achievable
		} else if !waiting {
			request := api.ScheduleRequest{System: system, Demand: api.Rates{Named: maps.Clone(held.Named)}}
			for i, count := range at {
				request.Demand.Named[api.ObjectAt(axes[i][0]+1)] = api.Number(strconv.Itoa(count))
			}
			key := fmt.Sprint(at)
			answer := cmp.Or(earlier.answers[key], new(Answer[api.ScheduleAnswer]))
			m.Lattice.answers[key] = answer
			ask(m, "whole", answer, m.Region.wanted+key, request, nil)
			if waiting = answer.Stale(); answer.Err != nil {
				m.Lattice.Problem, m.Lattice.Points = "No whole points: "+answer.Err.Message+".", nil
				return
			} else if !waiting {
				point.Verdict = answer.Value.Verdict
			}
			if point.Verdict == api.Achievable {
				served = append(served, at)
			}
		}
		m.Lattice.Points = append(m.Lattice.Points, point)
	}
}

func isFraction(rate api.Number) bool {
	value, err := exact.Parse("demand", string(rate))
	return err == nil && !value.IsInt()
}

func atMost(point, other []int) bool {
	for i := range point {
		if point[i] > other[i] {
			return false
		}
	}
	return true
}

// wholePoints appends, in order, those within the facets that differ from a point only from some axis on. It stops past the most that are marked.
func wholePoints(region *api.RegionAnswer, point []int, axis int, points [][]int) [][]int {
	if axis == len(point) {
		return append(points, point)
	}
	beyond := func(facet api.Facet) bool {
		sum := exact.Int(0)
		for i, count := range point {
			sum = exact.Add(sum, exact.Mul(words.Rat(facet.A[i]), exact.Int(count)))
		}
		return sum.Cmp(words.Rat(facet.B)) > 0
	}
	for point = slices.Clone(point); len(points) <= mostWholePoints && !slices.ContainsFunc(region.Facets, beyond); point[axis]++ {
		points = wholePoints(region, slices.Clone(point), axis+1, points)
	}
	return points
}
