package verify

import (
	"math/big"
	"slices"

	"github.com/srr/srr/core/internal/verify/shape"
	"github.com/srr/srr/internal/ground/exact"
)

// orbits is a list of inequalities, each of which stands for all its images.
type orbits struct {
	*slice
	list   *claim
	group  *shape.Group
	facets []Limit
	count  *big.Int
	named  map[string]bool
}

// readOrbits checks that the orbits hold on the slice, differ, and have the stated sizes. It returns
// nil if there are none, or they cannot be used.
func (r *slice) readOrbits(answer *claim, symmetries []symmetry) *orbits {
	o := &orbits{slice: r, list: answer.field("orbits"), count: new(big.Int), named: map[string]bool{}}
	if !o.list.given() {
		return nil
	}
	var generators [][]int
	for _, s := range symmetries {
		generators = append(generators, s.axes)
	}
	if o.group = shape.NewGroup(len(r.Axes), generators, r.budget); o.group == nil {
		r.doubt(o.list, "the group of the symmetries is too large for the budget")
		return nil
	}
	o.checkClasses(answer.field("interchangeable"))
	o.facets = r.checkOuter(o.list).facets
	for i, facet := range o.facets {
		count, name := o.group.Count(facet.A), o.nameOf(facet)
		o.list.items()[i].field("count").equals(new(big.Rat).SetInt(count))
		if o.named[name] {
			r.fail("%s: number %d is an image of an earlier one", o.list.path, i+1)
		}
		o.named[name] = true
		o.count.Add(o.count, count)
	}
	return o
}

func (o *orbits) nameOf(facet Limit) string {
	integers, _ := exact.Coprime(append(slices.Clone(facet.A), facet.B))
	return o.group.Name(exact.Rats(integers[:len(facet.A)])) + " ≤ " + integers[len(facet.A)].String()
}

func (o *orbits) checkClasses(claimed *claim) {
	classes := slices.DeleteFunc(slices.Clone(o.group.Classes), func(class []int) bool { return len(class) == 1 })
	if claimed.given() && !slices.EqualFunc(claimed.items(), classes, func(item *claim, class []int) bool { return slices.Equal(item.indexes(), class) }) {
		o.fail("%s does not agree with the symmetries", claimed.path)
	}
}

// checkExpansion checks that some facets are all the images of the orbits, each once.
func (o *orbits) checkExpansion(about *claim, facets []Limit) {
	seen := map[string]bool{}
	for i, facet := range facets {
		integers, _ := exact.Coprime(append(slices.Clone(facet.A), facet.B))
		key := keyOf(exact.Rats(integers))
		if seen[key] || !o.named[o.nameOf(facet)] {
			o.fail("%s: inequality %d is repeated, or in none of the orbits", about.path, i+1)
		}
		seen[key] = true
		if o.budget.Exhausted() {
			o.beyondBudget(about)
			return
		}
	}
	if big.NewInt(int64(len(facets))).Cmp(o.count) != 0 {
		o.fail("%s has %d inequalities, and the orbits have %s", about.path, len(facets), o.count)
	}
}

// checkCorners checks that each orbit is a facet, in a region that is not wholly known: independent
// servable points, one for each axis, lie on it.
func (o *orbits) checkCorners() {
	served := map[string]bool{}
	for i, facet := range o.facets {
		corners := o.list.items()[i].field("corners")
		if !corners.given() {
			o.doubt(o.list, "an orbit comes without the corners that prove it a facet")
			continue
		}
		var span exact.Span
		for _, corner := range o.points(corners) {
			if exact.Dot(facet.A, corner).Cmp(facet.B) != 0 {
				o.fail("%s: %s is not on its facet", corners.path, pointText(corner))
			}
			span.Add(corner)
			if name := o.group.Name(corner); !served[name] {
				served[name] = true
				o.checkVertex(corners, corner)
			}
		}
		if span.Rank() < len(o.Axes) {
			o.fail("%s: those of orbit %d do not span a facet", corners.path, i+1)
		}
	}
}

// checkWhole checks an exact region by its part in one chamber. The slice and the polytope of the
// orbits have the same symmetries, so they are equal if their parts are.
//
// At a point that descends within each class, no image of an inequality is tighter than one that descends too.
func (o *orbits) checkWhole(answer *claim) {
	if facets := answer.field("facets"); facets.given() {
		o.checkExpansion(facets, o.checkOuter(facets).facets)
	}
	if answer.field("empty").flag() {
		o.fail("an empty region has no orbits")
	}
	chamber, images, owners := o.group.Chamber(), []Limit{}, []int{}
	order := make([]int, len(o.facets))
	for i := range order {
		order[i] = i
	}
	// Inequalities with small numbers tend to cut deep, which keeps the polytopes on the way small.
	slices.SortStableFunc(order, func(i, j int) int { return o.facets[i].B.Cmp(o.facets[j].B) })
	walls, complete := chamber.Cuts(), !o.budget.Exhausted()
	for _, i := range order {
		for _, a := range o.group.Descending(o.facets[i].A) {
			complete = complete && chamber.Cut(a, o.facets[i].B)
			images, owners = append(images, Limit{A: a, B: o.facets[i].B}), append(owners, i)
		}
	}
	if !complete {
		o.leaveWhole(answer)
		return
	}
	points, bounded := chamber.Vertices()
	if !bounded || points == nil {
		o.fail("the orbits leave no rates, or some rate without a bound")
		return
	}
	// Every point of the chamber lies below a mixture of these.
	for _, summit := range chamber.Summits() {
		o.checkVertex(answer.field("exact"), points[summit])
	}
	needed := make([]bool, len(o.facets))
	for at, isFacet := range chamber.Facets()[walls:] {
		needed[owners[at]] = needed[owners[at]] || isFacet || images[at].B.Sign() == 0 && len(exact.Support(images[at].A)) == 1
	}
	if i := slices.Index(needed, false); i >= 0 {
		o.fail("%s: number %d follows from the others, so it is no facet", o.list.path, i+1)
	}
	if volume := answer.field("volume"); volume.given() {
		if found := chamber.Volume(); found != nil {
			volume.equals(exact.Mul(found, new(big.Rat).SetInt(o.group.Order())))
		} else {
			o.beyondBudget(volume)
		}
	}
	if vertices := answer.field("vertices"); vertices.given() {
		o.checkVertices(vertices, slices.DeleteFunc(slices.Clone(points), func(x []*big.Rat) bool { return !o.isVertex(x, images) }))
	}
	// The simplices depend only on the extremes, which the images of an axis share.
	extremes := slices.Clone(points)
	for _, orbit := range orbitsOf(len(o.Axes), o.group.Generators) {
		reach := new(big.Rat)
		for _, x := range points {
			reach = exact.Max(reach, slices.MaxFunc(shape.Moved(x, orbit), (*big.Rat).Cmp))
		}
		for _, axis := range orbit {
			extremes = append(extremes, exact.Scaled(exact.Unit(axis, len(o.Axes)), reach))
		}
	}
	for _, simplex := range answer.field("simplices").items() {
		o.checkSimplex(simplex, &outline{computed: true, vertices: extremes}, true)
	}
}

func (o *orbits) leaveWhole(answer *claim) {
	for _, name := range []string{"exact", "volume", "vertices", "simplices"} {
		if part := answer.field(name); part.given() {
			o.doubt(part, "the vertices of the orbits were not found within the budget")
		}
	}
}

// isVertex reports whether the planes through a point of the chamber meet only there. Where the point
// is equal on two axes of a class, a plane through it brings the one with those two exchanged.
func (o *orbits) isVertex(x []*big.Rat, images []Limit) bool {
	var span exact.Span
	for axis := range x {
		if x[axis].Sign() == 0 {
			span.Add(exact.Unit(axis, len(x)))
		}
	}
	o.budget.Spend(int64(100 * len(images) * len(x)))
	for _, image := range images {
		if span.Rank() == len(x) || exact.Dot(image.A, x).Cmp(image.B) != 0 {
			continue
		}
		span.Add(image.A)
		for _, class := range o.group.Classes {
			for i, one := range class {
				for _, other := range class[:i] {
					if x[one].Cmp(x[other]) == 0 && image.A[one].Cmp(image.A[other]) != 0 {
						exchanged := slices.Clone(image.A)
						exchanged[one], exchanged[other] = image.A[other], image.A[one]
						span.Add(exchanged)
					}
				}
			}
		}
	}
	return span.Rank() == len(x)
}

// checkVertices checks that a list has all the images of some vertices, each once.
func (o *orbits) checkVertices(listed *claim, vertices [][]*big.Rat) {
	names, count := map[string]bool{}, new(big.Int)
	for _, vertex := range vertices {
		if name := o.group.Name(vertex); !names[name] {
			names[name] = true
			count.Add(count, o.group.Count(vertex))
		}
	}
	points, seen := o.points(listed), map[string]bool{}
	for _, point := range points {
		if seen[keyOf(point)] || !names[o.group.Name(point)] {
			o.fail("%s: %s is repeated, or no vertex of the orbits", listed.path, pointText(point))
		}
		seen[keyOf(point)] = true
	}
	if big.NewInt(int64(len(points))).Cmp(count) != 0 {
		o.fail("%s has %d points, and the region has %s vertices", listed.path, len(points), count)
	}
}
