package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/internal/render/figure"
	"github.com/srr/srr/internal/render/words"
)

// Pictures use attributes and classes only, since a strict content policy blocks inline styles.

type xy = figure.XY

func at(x, y float64) xy { return xy{X: x, Y: y} }

func length(name string, value float64) g.Node { return g.Attr(name, figure.Coordinate(value)) }

// picture is an SVG element. Its role is img, or group if it holds controls.
func picture(role, label string, width, height float64, children ...g.Node) g.Node {
	return g.El("svg", h.Role(role), h.Aria("label", label), g.Attr("viewBox", "0 0 "+figure.Coordinate(width)+" "+figure.Coordinate(height)), g.Group(children))
}

func group(class string, children ...g.Node) g.Node {
	return g.El("g", h.Class(class), g.Group(children))
}

func rect(class string, corner xy, width, height, radius float64) g.Node {
	return g.El("rect", h.Class(class), length("x", corner.X), length("y", corner.Y), length("width", max(width, 0)), length("height", max(height, 0)), g.If(radius > 0, length("rx", radius)))
}

func circle(class string, centre xy, radius float64, more ...g.Node) g.Node {
	return g.El("circle", h.Class(class), length("cx", centre.X), length("cy", centre.Y), length("r", radius), g.Group(more))
}

// label is text, centred vertically on its place. The classes start and end align it.
func label(class string, place xy, text string) g.Node {
	return g.El("text", h.Class(class), length("x", place.X), length("y", place.Y+4.3), g.Text(text))
}

// fitted cuts a text to a width in pixels.
func fitted(text string, width float64) string { return words.Short(text, max(int(width/8.4), 2)) }

func point(p xy) string { return figure.Coordinate(p.X) + " " + figure.Coordinate(p.Y) }

func segment(from, to xy) string { return "M" + point(from) + "L" + point(to) }

// curve leaves and arrives horizontally. The player moves requests along the same shape.
func curve(from, to xy) string {
	middle := (from.X + to.X) / 2
	return "M" + point(from) + "C" + point(at(middle, from.Y)) + " " + point(at(middle, to.Y)) + " " + point(to)
}

func path(class, data string, more ...g.Node) g.Node {
	return g.El("path", h.Class(class), g.Attr("d", data), g.Group(more))
}

// bar is one row of a bar chart.
type bar struct {
	name, class, text string
	value             float64
}

// barChart writes each value beside its bar, so that the picture's label can be short.
func barChart(title string, width float64, bars []bar) g.Node {
	const row = 26
	longest, nameWidth, textWidth, description := 1e-300, 0.0, 0.0, title+":"
	for _, b := range bars {
		longest, description = max(longest, b.value), description+" "+b.name+", "+b.text+";"
		nameWidth, textWidth = max(nameWidth, 7.4*float64(len([]rune(b.name)))), max(textWidth, 7.5*float64(len([]rune(b.text))))
	}
	nameWidth, textWidth = min(nameWidth, width*0.42)+10, min(textWidth, width*0.42)+10
	return picture("img", description, width, row*float64(len(bars)), times(len(bars), func(i int) g.Node {
		b, y := bars[i], row*(float64(i)+0.5)
		reach := (width - nameWidth - textWidth) * min(b.value, 1e300) / min(longest, 1e300)
		return g.Group{
			label("end", at(nameWidth-8, y), words.Short(b.name, int(nameWidth/6.8))), rect("bar "+b.class, at(nameWidth, y-8), reach, 16, 3),
			label("start strong", at(nameWidth+reach+6, y), b.text),
		}
	}))
}
