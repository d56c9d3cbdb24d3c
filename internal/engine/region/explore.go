package region

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/symmetry"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// explorer is adjacency decomposition on the side of the vertices. It keeps one servable vertex of
// each orbit, and every image of the cuts found so far. The cuts through a vertex give its edges;
// the far end of each is either served, or cut off. If every vertex is settled in that way, the cuts
// are the region, because a polytope's graph is connected.
//
// The vertices on the fewest cuts go first. The work at the others grows steeply with their cuts.
type explorer struct {
	*Slice
	group  *symmetry.Group
	budget *work.Budget

	cuts   []Orbit
	planes *planes
	// owner has the place in cuts of each plane that is a cut's image.
	owner    []int
	vertices []*vertex
	served   map[string]bool
	noise    work.Noise
}

type vertex struct {
	point polytope.Point
	at    []int64
	// on lists the planes through it, among the first seen of them.
	on   []int32
	seen int
	// allowance is the steps that the next search for its edges may take.
	allowance int64
	settled   bool
}

// exploration has the facets that are proven. vertices is nil unless those are all, and then has one of each orbit.
type exploration struct {
	facets   []Orbit
	vertices []polytope.Point
}

// These keep the memory to some hundreds of megabytes.
const mostOrder, mostPlanes, mostVertexOrbits = 5040, 500_000, 100_000

// canExplore needs a group whose orbits can be listed, and axes along which the solver can maximize.
func canExplore(slice *Slice, group *symmetry.Group) bool {
	return slice.IsPlain() && group.Order().Cmp(big.NewInt(mostOrder)) <= 0
}

// A vertex's first allowance settles those that are nearly simple. Each later one is growth times as large.
const firstAllowance, growth = 30_000_000, 8

func explore(slice *Slice, group *symmetry.Group, budget *work.Budget) exploration {
	e := &explorer{Slice: slice, group: group, budget: budget, planes: newPlanes(len(slice.axes)), served: map[string]bool{}}
	e.owner = slices.Repeat([]int{-1}, len(slice.axes))
	if !e.addCut(e.FirstCut()) {
		return exploration{}
	}
	for !budget.Exhausted() && len(e.owner) < mostPlanes && len(e.vertices) < mostVertexOrbits {
		v := e.easiest()
		// Hard vertices can surround the easy ones, so a fresh start is tried before each.
		if (v == nil || v.allowance > firstAllowance) && e.seed() {
			continue
		}
		if v == nil {
			break
		}
		e.settle(v)
	}
	found := exploration{facets: e.provenFacets()}
	if len(e.vertices) > 0 && e.easiest() == nil {
		for _, v := range e.vertices {
			found.vertices = append(found.vertices, v.point)
		}
		for i := range found.facets {
			found.facets[i].Corners = nil
		}
	}
	return found
}

// seed maximizes weights that are nearly equal, and reports whether that found a new vertex.
func (e *explorer) seed() bool {
	const tries, scale = 32, 1000
	known := len(e.vertices)
	for try := 0; try < tries && !e.budget.Exhausted(); try++ {
		weights, spread := make([]*big.Rat, len(e.axes)), 1+e.noise.Below(scale/3)
		for i := range weights {
			weights[i] = exact.Int(scale + e.noise.Below(spread))
		}
		if result, point := e.Maximize(weights, e.budget); result.Exact() {
			e.visit(point)
		}
	}
	return len(e.vertices) > known
}

// easiest returns the unsettled vertex that has failed least often, and then lies on the fewest planes.
func (e *explorer) easiest() (best *vertex) {
	e.budget.Spend(int64(10 * len(e.vertices)))
	for _, v := range e.vertices {
		if v.settled {
			continue
		}
		e.update(v)
		if best == nil || v.allowance < best.allowance || v.allowance == best.allowance && len(v.on) < len(best.on) {
			best = v
		}
	}
	return best
}

func (e *explorer) update(v *vertex) {
	for i, height := range e.planes.heights(v.at, v.seen, e.budget) {
		if height == 0 {
			v.on = append(v.on, int32(v.seen+i))
		}
	}
	v.seen = len(e.owner)
}

// settle follows every edge of a vertex. It leaves the vertex open if that finds a new plane through it.
func (e *explorer) settle(v *vertex) {
	var normals [][]*big.Int
	for _, plane := range v.on {
		normals = append(normals, e.planes.normal(int(plane)))
	}
	rays, lines, done := polytope.Rays(len(e.axes), normals, e.budget.Part(v.allowance))
	// A point that can move both ways along a line is no vertex, and the ends of that line take its place.
	if lines != nil {
		rays = [][]*big.Int{lines[0], polytope.Negated(lines[0])}
	}
	var heights []int64
	for _, ray := range rays {
		done = e.follow(v, &heights, ray) && done
	}
	before := len(v.on)
	e.update(v)
	v.settled = done
	if !done && len(v.on) == before {
		v.allowance = min(v.allowance*growth, e.budget.Left()+firstAllowance+1)
	}
}

// follow goes along a ray to the first plane, cutting until the point there is served. It returns
// false if the ray leads nowhere, or if that cannot be told. heights are those of the vertex over the planes.
func (e *explorer) follow(v *vertex, heights *[]int64, ray []*big.Int) bool {
	direction, fits := shorten(append(slices.Clone(ray), new(big.Int)))
	for fits && !e.budget.Exhausted() {
		*heights = append(*heights, e.planes.heights(v.at, len(*heights), e.budget)...)
		height, descent := firstMet(*heights, e.planes.heights(direction, 0, e.budget))
		if height == 0 {
			return false
		}
		step := new(big.Rat).SetFrac(big.NewInt(height), new(big.Int).Mul(big.NewInt(descent), big.NewInt(v.at[len(ray)])))
		end := exact.Scaled(exact.Rats(ray), step)
		for i := range end {
			end[i] = exact.Add(end[i], v.point[i])
		}
		cuts := len(e.cuts)
		if served := e.visit(end); served || len(e.cuts) == cuts {
			return served
		}
	}
	return false
}

// visit reports whether a point is served. It keeps the point if so, and otherwise the cut, if one is found.
func (e *explorer) visit(point polytope.Point) bool {
	e.budget.Spend(int64(500 * len(point)))
	key := keyOf(point)
	if e.served[key] {
		return true
	}
	e.budget.Spend(e.sortingSteps())
	first := e.group.Sorted(point)[0]
	if !e.served[keyOf(first)] {
		homogeneous, _ := exact.Coprime(append(slices.Clone(first), exact.Int(1)))
		at, fits := shorten(homogeneous)
		if !fits || !e.serves(first) {
			return false
		}
		e.vertices = append(e.vertices, &vertex{point: first, at: at, allowance: firstAllowance})
	}
	e.served[keyOf(first)] = true
	return true
}

func (e *explorer) sortingSteps() int64 {
	return (10*e.group.Order().Int64() + 500) * int64(len(e.axes))
}

func (e *explorer) serves(point polytope.Point) bool {
	if len(exact.Support(point)) == 0 {
		return true
	}
	result := e.Scale(point, e.budget)
	if cut, cuts := e.CutOff(point, result, e.budget); cuts && cut.B.Sign() > 0 {
		e.addCut(cut)
	}
	return result.Lower.Cmp(exact.Int(1)) >= 0
}

// addCut returns false if the cut's numbers are too long.
func (e *explorer) addCut(cut Cut) bool {
	orbit := orbitOf(e.group, cut)
	for _, a := range e.group.Images(orbit.A) {
		form, _ := exact.Integers(append(exact.Scaled(a, exact.Int(-1)), orbit.B))
		short, fits := shorten(form)
		if !fits {
			return false
		}
		e.planes.add(short)
		e.owner = append(e.owner, len(e.cuts))
	}
	e.budget.Spend(30 * e.sortingSteps())
	e.cuts = append(e.cuts, orbit)
	return true
}

// provenFacets returns the cuts that the servable points span.
func (e *explorer) provenFacets() []Orbit {
	spans := make([]exact.Span, len(e.cuts))
	for _, v := range e.vertices {
		e.update(v)
		var images []polytope.Point
		var scaled [][]*big.Int
		last := -1
		for _, plane := range v.on {
			owner := e.owner[plane]
			if owner == last || owner < 0 || spans[owner].Rank() == len(e.axes) {
				continue
			}
			if last = owner; images == nil {
				images = e.group.Images(v.point)
				for _, image := range images {
					integers, _ := exact.Integers(append(slices.Clip(image), exact.Int(1)))
					scaled = append(scaled, integers)
				}
			}
			cut := &e.cuts[owner]
			form, _ := exact.Integers(append(slices.Clone(cut.A), new(big.Rat).Neg(cut.B)))
			for i, image := range images {
				if spans[owner].Rank() < len(e.axes) && exact.DotInt(form, scaled[i]).Sign() == 0 && spans[owner].Add(image) {
					cut.Corners = append(cut.Corners, image)
				}
			}
		}
	}
	facets := slices.DeleteFunc(slices.Clone(e.cuts), func(o Orbit) bool { return len(o.Corners) < len(e.axes) })
	slices.SortFunc(facets, compareOrbits)
	if len(facets) == 0 {
		return nil
	}
	return facets
}
