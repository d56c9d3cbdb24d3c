package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

// onObjects sets an inequality on all the objects, by order where that says it.
func onObjects(m *model.Model, q api.Inequality) g.Node {
	return mathematics(words.ByOrder(q, m.Objects()))
}

// mathematics sets an inequality on some axes. Each takes the colour of an object, from 1; nil means all in order.
func mathematics(q api.Inequality, names []string, objects []int) g.Node {
	const mostShown = 24
	var parts g.Group
	shown := 0
	for i, term := range words.Terms(q) {
		size, negative := strings.CutPrefix(term.Coefficient, "-")
		if negative {
			parts = append(parts, g.Text(" − "))
		} else if i > 0 {
			parts = append(parts, g.Text(" + "))
		}
		if shown >= mostShown {
			parts = append(parts, g.Text("…"))
			break
		}
		var sum g.Group
		for j, index := range term.Objects {
			if j > 0 {
				sum = append(sum, g.Text(" + "))
			}
			shown++
			if shown > mostShown && j > 0 {
				sum = append(sum, g.Text("…"))
				break
			}
			object := index + 1
			if objects != nil {
				object = objects[index]
			}
			sum = append(sum, h.Var(h.Class(hue(object)), g.Text("λ"), h.Sub(g.Text(words.Short(words.AxisName(names[index]), 16)))))
		}
		if term.Coefficient != "1" && len(term.Objects) > 1 {
			sum = g.Group{g.Text("("), sum, g.Text(")")}
		}
		parts = append(parts, g.If(size != "1", g.Text(words.Number(size)+"\u2009")), sum)
	}
	return span("math", g.If(parts == nil, g.Text("0")), parts, g.Text(" ≤\u00a0"+words.Number(q.B)))
}
