package view

import (
	"math/bits"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

func hypergraph(m *model.Model, chosen []int, width float64) g.Node {
	whole := m.Open["whole-graph"]
	return g.Group{
		h.H3(g.Text("Recovery hypergraph")),
		g.If(m.Code.Value.K <= 32, div("actions", toggle("All objects together", "toggle:whole-graph", whole, h.Class("small")))),
		awaited(m, &m.Graph, func(graph *api.HypergraphAnswer) g.Node {
			summary := "The matching gives rates to sets without overloading a server. The cover weighs the servers so that every set weighs 1 or more. " +
				"Both add up to " + words.Bracket(graph.Size) + ", so that is the largest total rate."
			if !graph.Size.Exact() {
				summary = "The largest matching and the smallest cover add up to " + words.Bracket(graph.Size) + "."
			}
			if !graph.Complete {
				summary += " Only the smallest sets, and those of the matching, are drawn."
			}
			return g.Group{
				paragraph("", summary), div("plot", graphPicture(m.Code.Value, graph, chosen, width)),
				disclosure(m, "graph-text", "Matching, cover and download", func() g.Node { return graphTables(m.Code.Value, graph) }),
			}
		}),
	}
}

// graphPicture joins each set, on the left with its rate, to its servers, on the right with their weights.
func graphPicture(code *api.DescribeAnswer, graph *api.HypergraphAnswer, chosen []int, width float64) g.Node {
	const top, left = 24, 104
	right := width - 92
	height := top + 22*float64(max(len(graph.Edges), code.Servers, 5))
	spread := func(i, count int) float64 { return top + (height-top)*(float64(i)+0.5)/float64(count) }
	var lines, front, nodes g.Group
	for i, edge := range graph.Edges {
		place, class, data := at(left, spread(i, len(graph.Edges))), hue(edge.Object), ""
		for _, column := range edge.Columns {
			data += curve(place, at(right, spread(code.Placement[column-1]-1, code.Servers)))
		}
		if edge.Rate == "0" {
			class += " unused"
		}
		if slices.Equal(edge.Columns, chosen) {
			front = append(front, path("route lit "+class, data, length("stroke-width", 3)))
		} else {
			lines = append(lines, path("route "+class, data, length("stroke-width", 1.5)))
		}
		nodes = append(nodes, circle("fork "+class, place, 5), label("start", at(0, place.Y), fitted(code.Objects[edge.Object-1], 40)),
			g.If(edge.Rate != "0", label("end strong", at(left-10, place.Y), words.Number(edge.Rate))))
	}
	for s, weight := range graph.Cover {
		place, class := at(right+10, spread(s, code.Servers)), "node"
		if weight != "0" {
			class += " covered"
		}
		nodes = append(nodes, circle(class, place, 10), label("tiny", place, itoa(s+1)), g.If(weight != "0", label("start strong", at(right+26, place.Y), words.Number(weight))))
	}
	description := "The hypergraph of " + words.Count(len(graph.Edges), "recovery set") + ". The tables below list its matching and cover."
	return picture("img", description, width, height, label("start tick", at(0, 8), "sets and matching"), label("end tick", at(width, 8), "servers and cover"), lines, front, nodes)
}

func graphTables(code *api.DescribeAnswer, graph *api.HypergraphAnswer) g.Node {
	return g.Group{
		table("Matching", []string{"object", "set", "rate"}, len(graph.Edges), func(i int) []g.Node {
			return append([]g.Node{chip(code, graph.Edges[i].Object)}, texts(words.Set(graph.Edges[i].Columns), graph.Edges[i].Rate)...)
		}),
		table("Cover", []string{"server", "weight"}, code.Servers, func(s int) []g.Node { return texts(code.ServerNames[s], graph.Cover[s]) }),
		downloads("hypergraph", "dot"),
	}
}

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
