package polytope

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Point has exact coordinates.
type Point = []*big.Rat

// Halfspace is A·x ≤ B, in coprime integers.
type Halfspace struct {
	A []*big.Int
	B *big.Int
	// Tag is the caller's, and is kept on facets.
	Tag int
}

// NewHalfspace scales a·x ≤ b to coprime integers, and returns the factor.
func NewHalfspace(a []*big.Rat, b *big.Rat, tag int) (Halfspace, *big.Rat) {
	integers, factor := exact.Coprime(append(slices.Clone(a), b))
	return Halfspace{integers[:len(a):len(a)], integers[len(a)], tag}, factor
}

// constraint is the halfspace as a form on (x, 1) that is not negative.
func (h Halfspace) constraint() []*big.Int { return append(Negated(h.A), h.B) }

// Polytope is closed downward within x ≥ 0. Facets leaves out those of x ≥ 0. Along a flat axis,
// where every point has x_i = 0, it has x_i ≤ 0 instead, and no other facet involves that axis.
type Polytope struct {
	Facets   []Halfspace
	Vertices []Point
}

// Carving is a polytope that shrinks, cut by cut, from the simplex Σ x ≤ size.
type Carving struct {
	cone        *cone
	cuts        []Halfspace // constraint dimension + i is cuts[i]
	onlySummits bool
}

// NewCarving needs size > 0, and fewer than 64 dimensions. The simplex's own facet gets the tag 0.
func NewCarving(dimension int, size *big.Rat) *Carving {
	var rays [][]*big.Int
	for i := range dimension + 1 {
		corner := exact.Repeat(0, dimension)
		if i < dimension {
			corner[i] = size
		}
		vector, _ := exact.Coprime(append(corner, exact.Int(1)))
		rays = append(rays, vector)
	}
	first, _ := NewHalfspace(exact.Repeat(1, dimension), size, 0)
	return &Carving{cone: newCone(rays), cuts: []Halfspace{first}}
}

// Cut removes what lies outside a halfspace with A ≥ 0 and B ≥ 0, or a wall x_j ≤ x_i of a chamber. It returns false if the budget does not allow.
func (c *Carving) Cut(h Halfspace, budget *work.Budget) bool {
	if !c.cone.cut(h.constraint(), budget) {
		return false
	}
	c.cuts = append(c.cuts, h)
	for _, r := range c.cone.rays {
		if c.onlySummits && r.tight.has(c.cone.constraints-1) {
			r.low = c.canRise(r)
		}
	}
	return true
}

// NextVertex returns a vertex that it has not returned before, or nil. Those on an axis come first,
// and then the oldest, so that a carving that is cut short is equally good all over.
func (c *Carving) NextVertex(budget *work.Budget) Point {
	budget.Spend(int64(4 * len(c.cone.rays)))
	if c.onlySummits {
		for _, r := range slices.Backward(c.cone.rays) {
			if r.due() {
				r.visited = true
				return r.point()
			}
		}
		return nil
	}
	// The first constraints are the planes x_i = 0, one for each coordinate but the last.
	at := slices.IndexFunc(c.cone.rays, func(r *ray) bool {
		return r.due() && bits.OnesCount64(r.tight[0]<<(65-len(r.vector))) >= len(r.vector)-2
	})
	if at < 0 {
		at = slices.IndexFunc(c.cone.rays, func(r *ray) bool { return r.due() })
	}
	if at < 0 {
		return nil
	}
	c.cone.rays[at].visited = true
	return c.cone.rays[at].point()
}

// OnlySummits makes NextVertex pass over a vertex for as long as it can move up some axis. Every
// point of the polytope lies below a mixture of the others. It then also takes the newest first,
// which keeps the polytopes on the way smallest.
func (c *Carving) OnlySummits() {
	c.onlySummits = true
	for _, r := range c.cone.rays {
		r.low = c.canRise(r)
	}
}

func (c *Carving) canRise(r *ray) bool {
	dimension := len(c.cuts[0].A)
	tight := slices.DeleteFunc(r.tight.members(), func(constraint int) bool { return constraint < dimension })
	for axis := range dimension {
		if !slices.ContainsFunc(tight, func(constraint int) bool { return c.cuts[constraint-dimension].A[axis].Sign() > 0 }) {
			return true
		}
	}
	return false
}

func (r *ray) point() Point {
	last := len(r.vector) - 1
	point := make(Point, last)
	for i := range point {
		point[i] = exact.Fraction(r.vector[i], r.vector[last])
	}
	return point
}

// Polytope returns what is left, without its redundant cuts.
func (c *Carving) Polytope() Polytope {
	dimension := len(c.cuts[0].A)
	var p Polytope
	touching := make([]set, c.cone.constraints)
	for i := range touching {
		touching[i] = make(set, len(c.cone.rays)/64+1)
	}
	for v, r := range c.cone.rays {
		p.Vertices = append(p.Vertices, r.point())
		for _, constraint := range r.tight.members() {
			touching[constraint][v/64] |= 1 << (v % 64)
		}
	}
	flat := func(axis int) bool { return touching[axis].size() == len(p.Vertices) }
	for _, constraint := range maximal(touching, len(p.Vertices)) {
		if constraint >= dimension {
			cut := c.cuts[constraint-dimension]
			a := exact.Rats(cut.A)
			for axis := range a {
				if flat(axis) {
					a[axis] = new(big.Rat)
				}
			}
			facet, _ := NewHalfspace(a, new(big.Rat).SetInt(cut.B), cut.Tag)
			p.Facets = append(p.Facets, facet)
		}
	}
	for axis := range dimension {
		if flat(axis) {
			by := slices.IndexFunc(c.cuts, func(h Halfspace) bool { return h.B.Sign() == 0 && h.A[axis].Sign() > 0 })
			p.Facets = append(p.Facets, wall(dimension, axis, c.cuts[by].Tag))
		}
	}
	return p.Sorted()
}

// wall is x_axis ≤ 0.
func wall(dimension, axis, tag int) Halfspace {
	a := exact.Repeat(0, dimension)
	a[axis] = exact.Int(1)
	h, _ := NewHalfspace(a, new(big.Rat), tag)
	return h
}

// maximal lists the sets that are neither empty nor whole and lie in no other such set. Of equal sets it takes the first.
func maximal(sets []set, whole int) []int {
	sizes := make([]int, len(sets))
	for i, s := range sets {
		sizes[i] = s.size()
	}
	var found []int
next:
	for i, s := range sets {
		if sizes[i] == 0 || sizes[i] == whole {
			continue
		}
		for j, t := range sets {
			if sizes[j] < whole && (sizes[j] > sizes[i] || sizes[j] == sizes[i] && j < i) && s.within(t) {
				continue next
			}
		}
		found = append(found, i)
	}
	return found
}

// Sorted puts the vertices and facets in lexicographic order.
func (p Polytope) Sorted() Polytope {
	slices.SortFunc(p.Vertices, func(a, b Point) int { return slices.CompareFunc(a, b, (*big.Rat).Cmp) })
	slices.SortFunc(p.Facets, func(a, b Halfspace) int { return slices.CompareFunc(a.A, b.A, (*big.Int).Cmp) })
	return p
}

// Extent returns the largest coordinate along each axis.
func Extent(dimension int, points []Point) []*big.Rat {
	extent := exact.Repeat(0, dimension)
	for _, point := range points {
		for i, x := range point {
			extent[i] = exact.Max(extent[i], x)
		}
	}
	return extent
}
