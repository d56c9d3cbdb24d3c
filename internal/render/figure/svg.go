package figure

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
)

// Coordinate writes a length to a tenth of a pixel.
func Coordinate(x float64) string {
	if !(math.Abs(x) < 1e9) {
		return "0"
	}
	var room [16]byte
	text, tenths := room[:0], int64(math.Round(x*10))
	if tenths < 0 {
		text, tenths = append(text, '-'), -tenths
	}
	text = strconv.AppendInt(text, tenths/10, 10)
	if tenths%10 != 0 {
		text = append(text, '.', byte('0'+tenths%10))
	}
	return string(text)
}

func colour(hex string) string {
	if hex == "" {
		return "none"
	}
	return "#" + hex
}

// attributes are presentation attributes, which any style sheet overrides and no content policy blocks.
func (p pen) attributes(filled bool) g.Node {
	fill := ""
	if filled {
		fill = p.fill
	}
	return g.Group{
		g.Attr("class", p.class), g.Attr("stroke", colour(p.stroke)), g.Attr("stroke-width", Coordinate(p.width)), g.Attr("fill", colour(fill)),
		g.If(fill != "", g.Attr("fill-opacity", strconv.FormatFloat(p.opacity, 'f', 2, 64))), g.If(p.dash != "", g.Attr("stroke-dasharray", p.dash)),
	}
}

// Sample returns a short line in the key's style, as an SVG element.
func (k Key) Sample() g.Node {
	return g.El("svg", g.Attr("viewBox", "0 0 28 10"), g.Attr("width", "28"), g.Attr("height", "10"), g.Attr("aria-hidden", "true"),
		g.El("polyline", g.Attr("points", "0,5 28,5"), k.attributes(false)))
}

// Elements returns the scene's content, for an SVG element with the scene's size as its view box.
func (s *Scene) Elements() g.Node {
	var nodes g.Group
	for _, sh := range s.shapes {
		if sh.radius > 0 {
			at := sh.points[0]
			nodes = append(nodes, g.El("circle", g.Attr("cx", Coordinate(at.X)), g.Attr("cy", Coordinate(at.Y)), g.Attr("r", Coordinate(sh.radius)), sh.attributes(true)))
			continue
		}
		element, points := "polyline", make([]string, len(sh.points))
		for i, p := range sh.points {
			points[i] = Coordinate(p.X) + "," + Coordinate(p.Y)
		}
		if sh.closed {
			element = "polygon"
		}
		nodes = append(nodes, g.El(element, g.Attr("points", strings.Join(points, " ")), sh.attributes(sh.closed)))
	}
	for _, l := range s.labels {
		content, hue := g.Text(l.text), ink
		if l.axis {
			content = g.Group{g.El("tspan", g.Attr("font-size", "17"), g.Text("λ")), g.El("tspan", g.Attr("dy", "4"), content)}
		}
		if l.class == "tick" {
			hue = muted
		}
		nodes = append(nodes, g.El("text", g.Attr("class", l.class), g.Attr("x", Coordinate(l.at.X)), g.Attr("y", Coordinate(l.at.Y+4.5)), g.Attr("fill", colour(hue)),
			g.If(l.left, g.Attr("text-anchor", "start")), g.If(l.class == "exact", g.Attr("font-weight", "600")), content))
	}
	return g.El("g", g.Attr("stroke-linejoin", "round"), g.Attr("text-anchor", "middle"), g.Attr("font-size", strconv.Itoa(fontSize)), nodes)
}

// SVG returns the scene as a file.
func (s *Scene) SVG(title string, notes []string) string {
	const fontSize, lineHeight, letterWidth = 11, 14, 6
	var caption g.Group
	bottom := s.Height
	for _, line := range wrap(notes, int(s.Width/letterWidth)) {
		caption = append(caption, g.El("text", g.Attr("x", "4"), g.Attr("y", Coordinate(bottom+fontSize)), g.Attr("font-size", Coordinate(fontSize)), g.Attr("fill", "#444444"), g.Text(line)))
		bottom += lineHeight
	}
	width, height := Coordinate(s.Width), Coordinate(bottom)
	var out strings.Builder
	// Writing to memory cannot fail.
	_ = g.El("svg", g.Attr("xmlns", "http://www.w3.org/2000/svg"), g.Attr("viewBox", "0 0 "+width+" "+height), g.Attr("width", width), g.Attr("height", height),
		g.Attr("role", "img"), g.Attr("font-family", "Helvetica, Arial, sans-serif"),
		g.El("title", g.Text("Service rate region of "+cmp.Or(title, "a code"))), g.El("desc", g.Text(s.Description)),
		g.El("rect", g.Attr("width", width), g.Attr("height", height), g.Attr("fill", "#ffffff")), s.Elements(), caption).Render(&out)
	return out.String() + "\n"
}

// wrap breaks paragraphs into lines of about some length.
func wrap(paragraphs []string, length int) (lines []string) {
	for _, paragraph := range paragraphs {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && len(line)+len(word) >= length {
				lines, line = append(lines, line), ""
			}
			line = strings.TrimPrefix(line+" "+word, " ")
		}
		lines = append(lines, line)
	}
	return lines
}
