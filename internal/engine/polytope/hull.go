package polytope

import (
	"math"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Hull returns the smallest polytope that is closed downward and holds the points. Out of budget,
// it returns a part of that one. Its facets have the tag 0.
//
// The hull is polar to {a ≥ 0 : a·p ≤ 1 for each point p}, whose undominated vertices are its facets.
func Hull(dimension int, points []Point, budget *work.Budget) Polytope {
	extent := Extent(dimension, points)
	// The polar lies in the box a_i ≤ 1/extent_i, and a flat axis is held at 0.
	size := exact.Int(1)
	for _, reach := range extent {
		if reach.Sign() > 0 {
			size.Add(size, new(big.Rat).Inv(reach))
		}
	}
	polar, hull := NewCarving(dimension, size), NewCarving(dimension, exact.Add(exact.Sum(extent), exact.Int(1)))
	complete := true
	for axis, reach := range extent {
		h := wall(dimension, axis, 0)
		if reach.Sign() > 0 {
			h, _ = NewHalfspace(exact.Scaled(exact.Rats(h.A), reach), exact.Int(1), 0)
		} else {
			hull.Cut(h, work.New(math.MaxInt64, nil))
		}
		complete = complete && polar.Cut(h, budget)
	}
	for _, point := range points {
		h, _ := NewHalfspace(point, exact.Int(1), 0)
		complete = complete && polar.Cut(h, budget)
	}
	normals := polar.Polytope().Vertices
	slices.Reverse(normals)
	for _, normal := range normals {
		h, _ := NewHalfspace(normal, exact.Int(1), 0)
		complete = complete && hull.Cut(h, budget)
	}
	if !complete {
		return simplex(extent)
	}
	return hull.Polytope()
}

// simplex is the hull of the origin and the intercepts.
func simplex(intercepts []*big.Rat) Polytope {
	dimension := len(intercepts)
	p := Polytope{Vertices: []Point{exact.Repeat(0, dimension)}}
	normal := exact.Repeat(0, dimension)
	for axis, reach := range intercepts {
		if reach.Sign() == 0 {
			p.Facets = append(p.Facets, wall(dimension, axis, 0))
			continue
		}
		corner := exact.Repeat(0, dimension)
		corner[axis], normal[axis] = reach, new(big.Rat).Inv(reach)
		p.Vertices = append(p.Vertices, corner)
	}
	if len(p.Vertices) > 1 {
		h, _ := NewHalfspace(normal, exact.Int(1), 0)
		p.Facets = append(p.Facets, h)
	}
	return p.Sorted()
}
