package region

import (
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/symmetry"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Orbit is a facet in coprime integers, which stands for Count different images. Of those it has the greatest coefficients.
type Orbit struct {
	Cut
	Count *big.Int
	// Corners is set in a region that is not exact: as many independent servable points on the facet as there are axes.
	Corners []polytope.Point
}

func orbitOf(group *symmetry.Group, cut Cut) Orbit {
	h, factor := polytope.NewHalfspace(cut.A, cut.B, 0)
	first := group.Sorted(slices.Concat(exact.Rats(h.A), exact.Scaled(cut.Prices, factor)))[0]
	return Orbit{Cut: cutOf(first, len(h.A), new(big.Rat).SetInt(h.B)), Count: group.Count(first)}
}

// cutOf divides a list of coefficients and then prices.
func cutOf(values []*big.Rat, axes int, b *big.Rat) Cut {
	return Cut{values[:axes:axes], b, values[axes:]}
}

func compareOrbits(a, b Orbit) int { return slices.CompareFunc(a.A, b.A, (*big.Rat).Cmp) }

func keyOf(point polytope.Point) string { return strings.Join(exact.Strings(point), " ") }

// gather sorts the facets of an exact polytope, less any walls, into the orbits of a group that may be nil.
func (r *Region) gather(group *symmetry.Group) {
	if group == nil || r.Empty {
		return
	}
	r.Group = group
	for i, facet := range r.Outer.Facets {
		if facet.Tag != isWall {
			r.Orbits = append(r.Orbits, orbitOf(group, Cut{exact.Rats(facet.A), new(big.Rat).SetInt(facet.B), r.Prices[i]}))
		}
	}
	slices.SortStableFunc(r.Orbits, compareOrbits)
	r.Orbits = slices.CompactFunc(r.Orbits, func(a, b Orbit) bool { return compareOrbits(a, b) == 0 })
}

// FacetCount is the number of facets of an exact region.
func (r Region) FacetCount() *big.Int {
	if r.Group == nil {
		return big.NewInt(int64(len(r.Outer.Facets)))
	}
	count := new(big.Int)
	for _, orbit := range r.Orbits {
		count.Add(count, orbit.Count)
	}
	return count
}

// expand lists the facets and vertices of an exact region, where they are few enough. The points
// lie in the region, descend within each class, and include an image of every vertex.
func (r *Region) expand(points []polytope.Point, q Question, account *work.Account) {
	r.measure(points, points)
	var generators [][]int
	for _, s := range r.Group.Generators {
		generators = append(generators, s.Axes)
	}
	orbits := symmetry.Orbits(len(q.Axes), generators...)
	for axis, first := range orbits {
		r.Intercepts[first] = exact.Max(r.Intercepts[first], r.Intercepts[axis])
	}
	for axis, first := range orbits {
		r.Intercepts[axis] = r.Intercepts[first]
	}
	r.Outer, r.Prices = polytope.Polytope{Vertices: r.verticesAmong(points, q.MostVertices, account)}, nil
	if r.FacetCount().Cmp(big.NewInt(int64(q.MostFacets))) <= 0 {
		account.Charge(r.FacetCount().Int64() * int64(len(q.Axes)+len(r.Orbits[0].Prices)) * work.PerFraction)
		r.listFacets()
	}
	r.Inner = r.Outer
}

func (r *Region) listFacets() {
	var prices [][]*big.Rat
	for _, orbit := range r.Orbits {
		for _, image := range r.Group.Images(slices.Concat(orbit.A, orbit.Prices)) {
			facet := polytope.Halfspace{B: orbit.B.Num(), Tag: len(prices)}
			for _, a := range image[:len(orbit.A)] {
				facet.A = append(facet.A, a.Num())
			}
			r.Outer.Facets, prices = append(r.Outer.Facets, facet), append(prices, image[len(orbit.A):])
		}
	}
	r.Outer = r.Outer.Sorted()
	for _, facet := range r.Outer.Facets {
		r.Prices = append(r.Prices, prices[facet.Tag])
	}
}

// verticesAmong returns all the images of those points that are vertices, or nil if they are too many.
func (r *Region) verticesAmong(points []polytope.Point, most int, account *work.Account) (vertices []polytope.Point) {
	var facets []Cut
	for _, orbit := range r.Orbits {
		for _, a := range r.Group.Sorted(orbit.A) {
			facets = append(facets, Cut{A: a, B: orbit.B})
		}
	}
	var firsts []polytope.Point
	seen, count := map[string]bool{}, new(big.Int)
	for _, point := range points {
		account.Charge(int64((4+len(facets))*len(point)) * work.PerFraction / 4)
		first := r.Group.Sorted(point)[0]
		if seen[keyOf(first)] || !isVertex(point, facets, r.Group.Classes) {
			continue
		}
		seen[keyOf(first)], firsts = true, append(firsts, first)
		if count.Add(count, r.Group.Count(first)).Cmp(big.NewInt(int64(most))) > 0 {
			return nil
		}
	}
	account.Charge(count.Int64() * int64(len(r.Intercepts)) * work.PerFraction)
	for _, first := range firsts {
		vertices = append(vertices, r.Group.Images(first)...)
	}
	return polytope.Polytope{Vertices: vertices}.Sorted().Vertices
}

// isVertex reports whether the normals of the facets through a point span space. The point and the
// given facets descend within each class, so any other facet through it is one of those, shuffled
// among axes at which the point is equal. The shuffles add the differences of those axes to the span.
func isVertex(point polytope.Point, facets []Cut, classes [][]int) bool {
	var span exact.Span
	for axis, x := range point {
		if x.Sign() == 0 {
			span.Add(exact.Unit(axis, len(point)))
		}
	}
	for _, facet := range facets {
		if span.Rank() == len(point) || exact.Dot(facet.A, point).Cmp(facet.B) != 0 {
			continue
		}
		span.Add(facet.A)
		for _, class := range classes {
			for _, axis := range class {
				differs := func(other int) bool {
					return point[other].Cmp(point[axis]) == 0 && facet.A[other].Cmp(facet.A[axis]) != 0
				}
				for _, other := range class {
					if other < axis && differs(other) {
						difference := exact.Unit(axis, len(point))
						difference[other] = exact.Int(-1)
						span.Add(difference)
					}
				}
			}
		}
	}
	return span.Rank() == len(point)
}
