package polytope

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// incidence returns the vertices on each plane x_i = 0, and then on each facet.
func (p Polytope) incidence() []set {
	dimension := len(p.Vertices[0])
	sets := make([]set, dimension+len(p.Facets))
	for i := range sets {
		sets[i] = make(set, len(p.Vertices)/64+1)
	}
	var level big.Int
	for v, vertex := range p.Vertices {
		x, unit := exact.Integers(vertex)
		for i, s := range sets {
			if i < dimension && x[i].Sign() == 0 ||
				i >= dimension && exact.DotInt(p.Facets[i-dimension].A, x).Cmp(level.Mul(p.Facets[i-dimension].B, unit)) == 0 {
				s[v/64] |= 1 << (v % 64)
			}
		}
	}
	return sets
}

// Dimension is the number of axes that are not flat.
func (p Polytope) Dimension() int { return len(exact.Support(Extent(len(p.Vertices[0]), p.Vertices))) }

// Polygons returns the two-dimensional faces of a polytope on at most three axes, as indexes of
// vertices, counterclockwise as seen from outside. A polytope of lower dimension is its own one face.
func (p Polytope) Polygons() [][]int {
	dimension := len(p.Vertices[0])
	spread := exact.Support(Extent(dimension, p.Vertices))
	if len(spread) < 3 {
		all := make([]int, len(p.Vertices))
		for v := range all {
			all[v] = v
		}
		if len(spread) == 2 {
			p.sortAround(all, spread[0], spread[1])
		}
		return [][]int{all}
	}
	var polygons [][]int
	for i, on := range p.incidence() {
		// Seen down an axis along which the normal is positive, the other two turn counterclockwise.
		axis, polygon := i, on.members()
		if i >= dimension {
			axis = slices.IndexFunc(p.Facets[i-dimension].A, func(a *big.Int) bool { return a.Sign() > 0 })
		}
		p.sortAround(polygon, (axis+1)%3, (axis+2)%3)
		if i < dimension {
			slices.Reverse(polygon[1:])
		}
		polygons = append(polygons, polygon)
	}
	return polygons
}

// sortAround orders the corners of a convex polygon by their angle at the first, in the plane of two axes.
func (p Polytope) sortAround(polygon []int, x, y int) {
	from := func(v, axis int) *big.Rat { return exact.Sub(p.Vertices[v][axis], p.Vertices[polygon[0]][axis]) }
	slices.SortFunc(polygon[1:], func(a, b int) int {
		return exact.Mul(from(b, x), from(a, y)).Cmp(exact.Mul(from(a, x), from(b, y)))
	})
}

// face has an echelon basis of its directions, each leading with 1, and its volume as projected
// on the leading coordinates. Projected volumes stay rational.
type face struct {
	basis  []Point
	volume *big.Rat
	corner int
}

type measurer struct {
	Polytope
	planes []set
	known  map[string]*face
	budget *work.Budget
}

// mostFaces bounds the memory of a volume.
const mostFaces = 300_000

// Volume splits each face into pyramids from its first vertex. It returns nil if the budget runs out.
func (p Polytope) Volume(budget *work.Budget) *big.Rat {
	if p.Vertices == nil || p.Dimension() < len(p.Vertices[0]) {
		return new(big.Rat)
	}
	if !budget.Spend(int64(len(p.Vertices) * len(p.Facets) * 30 * len(p.Vertices[0]))) {
		return nil
	}
	m := measurer{p, p.incidence(), map[string]*face{}, budget}
	whole := make(set, len(p.Vertices)/64+1)
	for v := range p.Vertices {
		whole[v/64] |= 1 << (v % 64)
	}
	if f := m.measure(whole); f != nil {
		return f.volume
	}
	return nil
}

func (m *measurer) measure(vertices set) *face {
	var key []byte
	for _, word := range vertices {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	if f := m.known[string(key)]; f != nil {
		return f
	}
	members := vertices.members()
	if len(members) == 1 {
		return &face{volume: exact.Int(1), corner: members[0]}
	}
	if !m.budget.Spend(int64(len(m.planes)*(len(m.planes)+40)*len(vertices))) || len(m.known) > mostFaces {
		return nil
	}
	sides := make([]set, len(m.planes))
	for i, plane := range m.planes {
		sides[i] = vertices.meet(plane, nil)
	}
	f := &face{volume: new(big.Rat), corner: members[0]}
	for _, i := range maximal(sides, len(members)) {
		if sides[i].has(f.corner) {
			continue
		}
		base := m.measure(sides[i])
		if base == nil {
			return nil
		}
		height, basis := m.rise(base, f.corner)
		f.basis = basis
		f.volume.Add(f.volume, exact.Mul(height, base.volume))
	}
	f.volume.Quo(f.volume, exact.Int(len(f.basis)))
	m.known[string(key)] = f
	return f
}

// rise returns the height of an apex over a face along the one new leading coordinate, and the basis of their pyramid.
func (m *measurer) rise(base *face, apex int) (height *big.Rat, basis []Point) {
	lead := func(v Point) int { return slices.IndexFunc(v, func(x *big.Rat) bool { return x.Sign() != 0 }) }
	direction := make(Point, len(m.Vertices[apex]))
	for i := range direction {
		direction[i] = exact.Sub(m.Vertices[apex][i], m.Vertices[base.corner][i])
	}
	for _, b := range base.basis {
		if factor := direction[lead(b)]; factor.Sign() != 0 {
			for _, i := range exact.Support(b) {
				direction[i] = exact.Sub(direction[i], exact.Mul(factor, b[i]))
				m.budget.Spend(300)
			}
		}
	}
	m.budget.Spend(int64(300 * len(direction)))
	at := lead(direction)
	position, _ := slices.BinarySearchFunc(base.basis, at, func(b Point, at int) int { return lead(b) - at })
	unit := exact.Scaled(direction, new(big.Rat).Inv(direction[at]))
	return new(big.Rat).Abs(direction[at]), slices.Insert(slices.Clone(base.basis), position, unit)
}
