package shape

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
)

// HasPolygons reports whether some lists of points are the polygons of a polytope on at most three
// axes, each counterclockwise from outside. A polytope of lower dimension is its own one polygon,
// counterclockwise in the plane of its axes. The polytope must be bounded, closed downward and not empty.
func (p *Polytope) HasPolygons(polygons [][][]*big.Rat) bool {
	vertices, _ := p.Vertices()
	whole, planes := p.incidence()
	var spread []int
	for axis := range p.dimension {
		if !whole.within(planes[axis]) {
			spread = append(spread, axis)
		}
	}
	corners := func(face bitset, polygon [][]*big.Rat) bool {
		for v, vertex := range vertices {
			if face.has(v) != slices.ContainsFunc(polygon, func(point []*big.Rat) bool { return exact.Equal(point, vertex) }) {
				return false
			}
		}
		return len(polygon) == face.overlap(face)
	}
	if len(spread) < 3 {
		return len(polygons) == 1 && corners(whole, polygons[0]) && (len(spread) < 2 || turns(polygons[0], spread[0], spread[1], 1))
	}
	count := 0
	for i, facet := range p.facetsOf(whole, planes) {
		if facet == nil {
			continue
		}
		// A plane's form grows inward. Seen from the far end of an axis, the next two run counterclockwise.
		axis := leading(exact.Rats(p.planes[i]))
		at := slices.IndexFunc(polygons, func(polygon [][]*big.Rat) bool { return corners(facet, polygon) })
		if at < 0 || !turns(polygons[at], (axis+1)%3, (axis+2)%3, -p.planes[i][axis].Sign()) {
			return false
		}
		count++
	}
	return count == len(polygons)
}

// turns reports whether, in the plane of two axes, all the other corners lie on one side of each
// edge: the left for 1, and the right for −1.
func turns(polygon [][]*big.Rat, x, y, side int) bool {
	for i, from := range polygon {
		to := polygon[(i+1)%len(polygon)]
		for ahead := 2; ahead < len(polygon); ahead++ {
			other := polygon[(i+ahead)%len(polygon)]
			left := exact.Mul(exact.Sub(to[x], from[x]), exact.Sub(other[y], from[y]))
			right := exact.Mul(exact.Sub(to[y], from[y]), exact.Sub(other[x], from[x]))
			if left.Cmp(right) != side {
				return false
			}
		}
	}
	return true
}
