package op

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/bounds"
	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/region"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// A region with few axes, or few vertices, gets its vertices and volume unasked.
const fewAxes, fewVertices = 6, 64

// regionQuestion is a request of region, read. held is 0 on the axes.
type regionQuestion struct {
	*system
	axes   []int
	held   []*big.Rat
	budget *work.Budget
}

func (s Session) readRegion(r api.RegionRequest) (q regionQuestion, err error) {
	q.system, q.budget, err = s.open(r.System, defaultEffort)
	if err != nil {
		return q, err
	}
	q.axes, err = readObjects("axes", r.Axes, q.Code)
	if err := cmp.Or(err, limit.Axes.Check("axes", len(q.axes))); err != nil {
		return q, err
	}
	q.held = exact.Repeat(0, q.Code.K())
	if !r.Held.IsZero() {
		q.held, err = readRates("held", r.Held, q.Code)
	}
	if err != nil {
		return q, err
	}
	for _, axis := range q.axes {
		q.held[axis] = new(big.Rat)
	}
	return q, nil
}

func (s Session) region(r api.RegionRequest) (*api.RegionAnswer, error) {
	q, err := s.readRegion(r)
	if err != nil {
		return nil, err
	}
	room := roomForWitnesses(r.Brief)
	found := region.Of(q.freshSolver(), q.axes, q.held, room, q.budget)
	if len(q.axes) <= fewAxes || len(found.Outer.Vertices) <= fewVertices {
		r.Vertices, r.Volume = true, true
	}
	budget := q.budget.Overdraft(work.Finishing)
	outer := describePolytope(found.Outer, r, budget)
	for i, prices := range found.Prices {
		outer.Facets[i].Prices = exact.Strings(prices)
	}
	answer := &api.RegionAnswer{
		Axes: toOne(q.axes), Names: namesOf(q.axes, q.Code.Objects), Exact: found.Exact, Empty: found.Outer.Vertices == nil,
		Polytope: outer, Simplices: simplices(bounds.OfSlice(q.System, found, q.held), len(q.axes)),
	}
	if !found.Exact {
		answer.Inner, answer.Outer = new(describePolytope(found.Inner, r, budget)), &outer
		answer.Polytope = api.Polytope{Facets: outer.Facets, Vertices: answer.Inner.Vertices}
	}
	if r.Vertices {
		answer.Witnesses = witnesses(room)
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

func simplices(s bounds.Simplices, axes int) []api.Simplex {
	list := []api.Simplex{}
	if s.Inner != nil {
		list = append(list, api.Simplex{Name: api.InnerSimplex, Intercepts: exact.Strings(s.Inner)})
	}
	regular := func(name string, total *big.Rat) {
		if total != nil {
			list = append(list, api.Simplex{Name: name, Intercepts: slices.Repeat([]string{total.RatString()}, axes)})
		}
	}
	regular(api.SmallestSimplex, s.Smallest)
	regular(api.SumBoundSimplex, s.SumBound)
	regular(api.EnclosingSimplex, s.Enclosing)
	return list
}
