package view

import (
	"cmp"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

// lattice draws a dot at each whole point that has a schedule, and a ring at each that has none.
func lattice(m *model.Model, project func([]float64) xy) g.Node {
	return g.Map(m.Lattice.Points, func(p model.WholePoint) g.Node {
		var at []float64
		for _, count := range p.At {
			at = append(at, float64(count))
		}
		class, radius := "open", 2.0
		switch p.Verdict {
		case api.Achievable:
			class, radius = "served", 3.5
		case api.Unachievable:
			class, radius = "unserved", 5.5
		}
		return circle("whole "+class, project(at), radius)
	})
}

func latticeNote(m *model.Model) string {
	if m.Lattice.Problem != "" {
		return m.Lattice.Problem
	}
	if m.Region.Stale() {
		return "Whole points: working…"
	}
	verdicts := map[string]int{}
	for _, p := range m.Lattice.Points {
		verdicts[p.Verdict]++
	}
	note := fmt.Sprintf("Whole points: %d with a schedule (dots), %d with none (rings)", verdicts[api.Achievable], verdicts[api.Unachievable])
	if open := verdicts[""] + verdicts[api.Undecided]; open > 0 {
		note += fmt.Sprintf(", %d undecided", open)
	}
	return note + "."
}

func shortestCode(m *model.Model) g.Node {
	heading := h.H3(g.Text("The shortest code"))
	if !m.Designing() {
		return g.Group{heading, div("inline", button("Search every linear code", "toggle:design", h.ID("open-design")))}
	}
	return g.Group{
		heading,
		div("inline", setting(m, "design", "Demands to serve, as in 4,0; 1,2", m.DesignDemands(), nil, nil), setting(m, "design-field", "Field size", cmp.Or(m.State["design-field"], "2"), nil, nil)),
		awaited(m, &m.Design, func(a *api.DesignAnswer) g.Node {
			return g.Group{
				h.P(h.ID("design-result"), g.Text(words.Design(a)+" "), g.If(a.Servers.Lower < a.Servers.Upper, harder())),
				h.Pre(h.TabIndex("0"), g.Text(words.Generator(a.Generator))),
				div("inline", button("Open this code", "open:design", h.ID("use-design"), locked(m, "code"))),
			}
		}),
	}
}
