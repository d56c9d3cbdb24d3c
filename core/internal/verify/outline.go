package verify

import (
	"math/big"

	"github.com/srr/srr/core/internal/verify/shape"
)

// outline is the polytope of a list of facets.
type outline struct {
	list   *claim
	facets []Limit // on the axes
	// valid means that the facets' prices have been looked at, and computed that the vertices have been sought.
	valid, computed bool
	// unknown means that they were not found. Otherwise an empty polytope has none.
	unknown  bool
	polytope *shape.Polytope
	vertices [][]*big.Rat
}

// outlineOf reads a list of facets, or recalls one with the same text.
func (r *slice) outlineOf(facets *claim) *outline {
	if o := r.outlines[string(facets.raw)]; o != nil {
		return o
	}
	o := &outline{list: facets}
	for _, facet := range facets.items() {
		l := Limit{A: facet.field("a").numbers(), B: facet.field("b").number()}
		if !r.onAxes(facets, l.A) {
			return &outline{computed: true, unknown: true}
		}
		o.facets = append(o.facets, l)
	}
	r.outlines[string(facets.raw)] = o
	return o
}

// known finds an outline's vertices for a claim that needs them, and reports whether it could.
func (r *slice) known(about *claim, o *outline) bool {
	if !o.computed {
		o.computed = true
		o.unknown = !r.compute(o)
	}
	if o.unknown {
		r.doubt(about, "the vertices of the facets were not found within the budget")
	}
	return !o.unknown
}

func (r *slice) compute(o *outline) bool {
	o.polytope = shape.Orthant(len(r.Axes), r.budget)
	for _, facet := range o.facets {
		if !o.polytope.Cut(facet.A, facet.B) {
			return false
		}
	}
	var bounded bool
	o.vertices, bounded = o.polytope.Vertices()
	if !bounded {
		r.fail("the facets leave some rate without a bound")
	}
	return bounded
}

// checkDescription checks that a polytope's facets are all needed, and that its vertices, volume and faces are theirs.
func (r *slice) checkDescription(polytope *claim, o *outline) {
	facets, vertices, volume, faces := polytope.field("facets"), polytope.field("vertices"), polytope.field("volume"), polytope.field("faces")
	if !r.known(facets, o) {
		for _, part := range []*claim{vertices, volume, faces} {
			if part.given() {
				r.known(part, o)
			}
		}
		return
	}
	listed := r.points(vertices)
	if vertices.given() {
		r.compareVertices(vertices, listed, o.vertices)
	}
	if o.vertices == nil {
		volume.equals(new(big.Rat))
		if len(faces.items()) > 0 {
			r.fail("%s: an empty polytope has none", faces.path)
		}
		return
	}
	if i := o.polytope.Redundant(); i >= 0 {
		r.fail("%s: inequality %d follows from the others, so it is no facet", facets.path, i+1)
	}
	if volume.given() {
		if found := o.polytope.Volume(); found != nil {
			volume.equals(found)
		} else {
			r.beyondBudget(volume)
		}
	}
	if faces.given() && !r.hasFaces(faces, listed, o) {
		r.fail("%s are not the polygons of the polytope, each counterclockwise", faces.path)
	}
}

func (r *slice) compareVertices(about *claim, listed, found [][]*big.Rat) {
	missing := map[string]bool{}
	for _, vertex := range found {
		missing[keyOf(vertex)] = true
	}
	for _, vertex := range listed {
		if !missing[keyOf(vertex)] {
			r.fail("%s: %s is repeated, or no vertex of the facets", about.path, pointText(vertex))
		}
		delete(missing, keyOf(vertex))
	}
	for _, vertex := range found {
		if missing[keyOf(vertex)] {
			r.fail("%s lacks %s", about.path, pointText(vertex))
		}
	}
}

// hasFaces takes the vertices as the answer lists them.
func (r *slice) hasFaces(faces *claim, listed [][]*big.Rat, o *outline) bool {
	places := map[string]int{}
	for v, vertex := range o.vertices {
		places[keyOf(vertex)] = v
	}
	var polygons [][]int
	for _, face := range faces.items() {
		polygon := face.indexes()
		for i, v := range polygon {
			if v < 0 || v >= len(listed) {
				return false
			}
			polygon[i] = places[keyOf(listed[v])]
		}
		polygons = append(polygons, polygon)
	}
	return len(r.Axes) <= 3 && o.polytope.HasPolygons(polygons)
}
