package op

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/region"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/render/export"
	"github.com/srr/srr/internal/render/figure"
)

// A region with few axes, or few vertices, gets its vertices and volume unasked.
const fewAxes, fewVertices = 6, 64

func (s Session) region(r api.RegionRequest) (*api.RegionAnswer, error) {
	y, budget, err := s.open(r.System, defaultEffort)
	if err != nil {
		return nil, err
	}
	axes, err := readObjects("axes", r.Axes, y.Code)
	if err = cmp.Or(err, limit.Axes.Check("axes", len(axes))); err != nil {
		return nil, err
	}
	held := exact.Repeat(0, y.Code.K())
	if !r.Held.IsZero() {
		if held, err = readRates("held", r.Held, y.Code); err != nil {
			return nil, err
		}
	}
	for _, axis := range axes {
		held[axis] = new(big.Rat)
	}
	found := region.Of(y.freshSolver(), axes, held, budget)
	if len(axes) <= fewAxes || len(found.Outer.Vertices) <= fewVertices {
		r.Vertices, r.Volume = true, true
	}
	budget = budget.Overdraft(1e7)
	outer := describePolytope(found.Outer, r, budget)
	for i, prices := range found.Prices {
		outer.Facets[i].Prices = exact.Strings(prices)
	}
	answer := &api.RegionAnswer{
		Axes: toOne(axes), Names: namesOf(axes, y.Code.Objects), Exact: found.Exact, Empty: found.Outer.Vertices == nil,
		Polytope: outer, Simplices: y.simplices(found, held, len(axes)),
	}
	if !found.Exact {
		answer.Inner, answer.Outer = new(describePolytope(found.Inner, r, budget)), &outer
		answer.Polytope = api.Polytope{Facets: outer.Facets, Vertices: answer.Inner.Vertices}
	}
	return answer, nil
}

func describePolytope(p polytope.Polytope, r api.RegionRequest, budget *work.Budget) api.Polytope {
	out := api.Polytope{Facets: each(p.Facets, func(h polytope.Halfspace) api.Facet { return api.Facet{Inequality: inequality(h)} })}
	if r.Vertices {
		out.Vertices = each(p.Vertices, exact.Strings)
	}
	if r.Volume {
		if p.Vertices == nil {
			out.Volume = "0"
		} else if volume := p.Volume(budget); volume != nil {
			out.Volume = volume.RatString()
		}
	}
	if p.Vertices != nil && len(p.Vertices[0]) <= 3 {
		out.Faces = each(p.Polygons(), toOne)
	}
	return out
}

// simplices are those of the slice: the paper's bounds on the total leave what the held rates do not take.
func (y *system) simplices(found region.Region, held []*big.Rat, axes int) []api.Simplex {
	if found.Outer.Vertices == nil {
		return []api.Simplex{}
	}
	regular := func(name string, intercept *big.Rat) api.Simplex {
		return api.Simplex{Name: name, Intercepts: slices.Repeat([]string{intercept.RatString()}, axes)}
	}
	var list []api.Simplex
	if found.Inner.Vertices != nil {
		list = append(list, api.Simplex{Name: api.InnerSimplex, Intercepts: exact.Strings(polytope.Extent(axes, found.Inner.Vertices))})
	}
	list = append(list, regular(api.SmallestSimplex, slices.MaxFunc(each(found.Outer.Vertices, exact.Sum), (*big.Rat).Cmp)))
	if capacity := y.paperCapacity(); capacity != nil {
		left := func(total *big.Rat) *big.Rat {
			return exact.Max(exact.Sub(exact.Mul(total, capacity), exact.Sum(held)), new(big.Rat))
		}
		c := y.Code.RM
		list = append(list, regular(api.SumBoundSimplex, left(c.SumUpTo(c.R))), regular(api.EnclosingSimplex, left(c.Enclosing())))
	}
	return list
}

func (s Session) export(r api.ExportRequest) (*api.ExportAnswer, error) {
	format, err := readChoice("format", r.Format, export.Formats()...)
	if err != nil {
		return nil, err
	}
	if format == "dot" {
		graph, err := s.hypergraph(api.HypergraphRequest{System: r.System, Objects: r.Axes})
		if err != nil {
			return nil, err
		}
		return export.Dot(graph), nil
	}
	y, _, err := s.open(r.System, 0)
	if err != nil {
		return nil, err
	}
	var demand []*big.Rat
	if !r.Demand.IsZero() {
		if demand, err = readRates("demand", r.Demand, y.Code); err != nil {
			return nil, err
		}
		if r.Held.IsZero() {
			r.Held = r.Demand
		}
	}
	if format == "svg" || format == "tikz" {
		if r.Axes == nil {
			r.Axes = each(toOne(y.Code.Everything()[:min(y.Code.K(), 3)]), api.ObjectAt)
		}
		if len(r.Axes) > 3 {
			return nil, fault.Invalid("axes", "a figure has at most 3 axes; choose them, or export latex, ine, ext or csv")
		}
	}
	r.Vertices = true
	found, err := s.region(r.RegionRequest)
	if err != nil {
		return nil, err
	}
	plot := figure.Plot{Region: found, Title: y.Code.Name, Simplices: true, Legend: true}
	if demand != nil {
		plot.Demand = each(found.Axes, func(axis int) float64 { return exact.Float(demand[axis-1]) })
	}
	return export.Region(format, plot), nil
}
