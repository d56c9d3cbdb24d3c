package view

import (
	"math/bits"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
)

// geometry draws the columns of a Reed–Muller code as the points of EG(m,2): a cube up to m = 4, and nested squares beyond.
func geometry(code *api.DescribeAnswer, object int, chosen []int, width float64) g.Node {
	variables := bits.Len(uint(code.N)) - 1
	directions := []xy{at(1, 0), at(0, 1), at(0.42, 0.36), at(1.95, 0.22)}
	if variables > len(directions) {
		directions = []xy{at(1, 0), at(0, 1), at(2.2, 0), at(0, 2.2), at(4.7, 0), at(0, 4.7), at(9.8, 0), at(0, 9.8)}
	}
	place := func(point int) (p xy) {
		for i, d := range directions[:variables] {
			p = at(p.X+d.X*float64(point>>i&1), p.Y+d.Y*float64(point>>i&1))
		}
		return p
	}
	const margin = 16
	far := place(code.N - 1)
	scale := min((width-2*margin)/far.X, 300/max(far.Y, 1), 130)
	radius := min(scale*0.46, 13)
	screen := func(point int) xy { return at((width-scale*far.X)/2+scale*place(point).X, margin+scale*place(point).Y) }
	var edges, litEdges string
	var points g.Group
	var coordinates []string
	for p := range code.N {
		lit, class := slices.Contains(chosen, p+1), "node"
		for i := 0; i < variables && variables <= 4; i++ {
			if q := p | 1<<i; q != p && lit && slices.Contains(chosen, q+1) {
				litEdges += segment(screen(p), screen(q))
			} else if q != p {
				edges += segment(screen(p), screen(q))
			}
		}
		if lit {
			class, coordinates = "node chosen "+hue(object), append(coordinates, code.Points[p])
		}
		points = append(points, circle(class, screen(p), radius, g.El("title", g.Text(code.Points[p]))), g.If(radius >= 10, label("tiny", screen(p), itoa(p+1))))
	}
	caption := "Column j is the point j − 1 in binary."
	if chosen != nil {
		caption += " This set is " + words.Short(strings.Join(coordinates, ", "), 200) + "."
	}
	return g.Group{
		h.H3(g.Textf("Points of EG(%d,2)", variables)),
		div("plot narrow", picture("img", caption, width, 2*margin+scale*far.Y, g.If(edges != "", path("rail", edges)),
			g.If(litEdges != "", path("route lit "+hue(max(object, 1)), litEdges, length("stroke-width", 3))), points)),
		paragraph("quiet", caption),
	}
}
