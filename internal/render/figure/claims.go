package figure

import (
	"math"
	"slices"
	"strconv"
)

// Claim is a conjectured inequality A·x ≤ B on a plot's axes.
type Claim struct {
	A     []float64
	B     float64
	False bool
}

var (
	claimPen      = pen{"claim", claimHue, claimHue, 2, 0.08, "10 4"}
	falseClaimPen = pen{"claim false", falseHue, falseHue, 2, 0.08, "3 4"}
)

// drawClaims draws where each inequality is tight: as a line on up to two axes, and as a face of their polytope on three.
func (s *Scene) drawClaims(claims []Claim) {
	dimension := len(s.axes)
	var box []Claim
	for axis := range dimension {
		low, high := make([]float64, dimension), make([]float64, dimension)
		low[axis], high[axis] = -1, 1
		box = append(box, Claim{A: low}, Claim{A: high, B: s.Reach})
	}
	for i, claim := range claims {
		bounds, p := box, claimPen
		if dimension == 3 {
			bounds = slices.Concat(box, claims[:i], claims[i+1:])
		}
		if claim.False {
			p = falseClaimPen
		}
		var corners []XY
		var middle XY
		points := clip(claim.plane(4*s.Reach), bounds)
		for _, point := range points {
			corners = append(corners, s.Project(point))
			middle = middle.plus(corners[len(corners)-1], 1/float64(len(points)))
		}
		if len(corners) == 1 {
			corners = []XY{middle.plus(XY{0, 1}, -14), middle.plus(XY{0, 1}, 14)}
		}
		if len(corners) > 1 {
			s.draw(p, dimension == 3, corners...)
			s.annotate(label{at: middle, text: "(" + strconv.Itoa(i+1) + ")", class: p.class + " outline"}, 4, middle.unit(s.origin), XY{1, 0}, XY{0, -1}, XY{-1, 0})
		}
	}
}

// plane returns a large piece of the plane on which a claim is tight: a point, a segment or a square.
func (c Claim) plane(size float64) (points [][]float64) {
	lead := 0
	for axis, a := range c.A {
		if math.Abs(a) > math.Abs(c.A[lead]) {
			lead = axis
		}
	}
	if c.A[lead] == 0 {
		return nil
	}
	for _, corner := range [][]float64{{-size, -size}, {size, -size}, {size, size}, {-size, size}}[:1<<(len(c.A)-1)] {
		point := slices.Insert(corner[:len(c.A)-1], lead, 0)
		point[lead] = c.slack(point) / c.A[lead]
		points = append(points, point)
	}
	return points
}

func (c Claim) slack(point []float64) float64 {
	slack := c.B
	for axis, x := range point {
		slack -= float64(c.A[axis] * x)
	}
	return slack
}

// clip keeps the part of a convex polygon that meets some inequalities.
func clip(polygon [][]float64, bounds []Claim) [][]float64 {
	for _, bound := range bounds {
		var kept [][]float64
		for i, from := range polygon {
			to := polygon[(i+1)%len(polygon)]
			before, after := bound.slack(from), bound.slack(to)
			if before >= 0 {
				kept = append(kept, from)
			}
			if before < 0 != (after < 0) && (len(polygon) > 2 || i == 0) {
				crossing := slices.Clone(from)
				for axis := range crossing {
					crossing[axis] += float64((to[axis] - from[axis]) * before / (before - after))
				}
				kept = append(kept, crossing)
			}
		}
		polygon = kept
	}
	return polygon
}
