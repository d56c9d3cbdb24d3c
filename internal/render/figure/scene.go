// Package figure draws a region on up to three axes. It lays out a scene once, and writes it as SVG or TikZ.
package figure

import (
	"math"
	"slices"
)

// XY is a place in the picture, in pixels from its top left corner.
type XY struct{ X, Y float64 }

func (p XY) plus(q XY, factor float64) XY {
	return XY{p.X + float64(factor*q.X), p.Y + float64(factor*q.Y)}
}

// unit returns the direction from q to p.
func (p XY) unit(q XY) XY {
	d := p.plus(q, -1)
	if length := math.Sqrt(float64(d.X*d.X) + float64(d.Y*d.Y)); length > 1e-9 {
		return XY{d.X / length, d.Y / length}
	}
	return XY{0, -1}
}

// pen is how a shape is painted on white. Its class lets a page's style sheet repaint it.
type pen struct {
	class, stroke, fill string
	width, opacity      float64
	dash                string
}

const (
	ink, muted, faint     = "1c2430", "5b6675", "dde2e9"
	regionHue, overlayHue = "2563c9", "b4470b"
	innerHue              = "0f7a55"
	claimHue, falseHue    = "6f42c1", "b3261e"
)

// Palette has the colours of objects, which repeat after twelve.
func Palette() []string {
	return []string{"0072b2", "d55e00", "009e73", "b4519b", "b07d00", "6f5bd0", "c83349", "2b94ad", "7a8b1c", "8c613c", "64748b", "e0559a"}
}

// shape is a polygon or polyline, or a dot if it has one point.
type shape struct {
	pen
	points []XY
	closed bool
	radius float64
}

// label is centred on its place. An axis label is the name of an object, set as λ's subscript.
type label struct {
	at    XY
	text  string
	class string
	axis  bool
	left  bool // it starts at its place instead
}

type box struct{ min, max XY }

func (b box) meets(c box) bool {
	return b.min.X < c.max.X && c.min.X < b.max.X && b.min.Y < c.max.Y && c.min.Y < b.max.Y
}

// Scene is a figure, laid out.
type Scene struct {
	Width, Height float64
	// Description says in words what the figure shows.
	Description string
	Camera

	shapes []shape
	labels []label
	taken  []box
}

const fontSize = 13

func textWidth(text string) float64 { return 7.8*float64(len([]rune(text))) + 4 }

func (s *Scene) draw(p pen, closed bool, points ...XY) {
	s.shapes = append(s.shapes, shape{pen: p, points: points, closed: closed})
}

func (s *Scene) dot(p pen, at XY, radius float64) {
	s.shapes = append(s.shapes, shape{pen: p, points: []XY{at}, radius: radius})
	s.taken = append(s.taken, box{at.plus(XY{1, 1}, -radius), at.plus(XY{1, 1}, radius)})
}

// annotate puts a label beside a point, in the first of the directions where there is room, and reports whether there was any.
func (s *Scene) annotate(l label, gap float64, directions ...XY) bool {
	half := XY{textWidth(l.text) / 2, fontSize/2 + 1}
	if l.axis {
		half = XY{half.X + 4, half.Y + 4}
	}
	for _, d := range directions {
		// The label moves out until its own box clears the point.
		reach := min(half.X/max(math.Abs(d.X), 1e-9), half.Y/max(math.Abs(d.Y), 1e-9))
		at := l.at.plus(d, gap+reach)
		if l.axis {
			// A long name at the right edge stands above its arrow.
			if at.X > s.Width-half.X+6 {
				at.Y -= half.Y + 4
			}
			at = XY{min(max(at.X, half.X), s.Width-half.X), max(at.Y, half.Y)}
		}
		b := box{at.plus(half, -1), at.plus(half, 1)}
		if l.axis || b.min.X >= 0 && b.min.Y >= 0 && b.max.X <= s.Width && b.max.Y <= s.Height && !slices.ContainsFunc(s.taken, b.meets) {
			l.at, s.taken = at, append(s.taken, b)
			s.labels = append(s.labels, l)
			return true
		}
	}
	return false
}
