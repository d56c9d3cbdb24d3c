package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/figure"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

func claim(m *model.Model, _ float64) g.Node {
	problem, slice := "", m.ClaimsSlice()
	if m.Claim.Err != nil {
		problem = m.Claim.Err.Message
	}
	return g.Group{
		textBox("claim-text", "Inequalities that you think describe the region, as plain text or LaTeX", m.State["claim"], m.ExampleClaim(), "claim", problem),
		div("actions spread",
			div("actions", span("quiet", g.Text("They describe")), segmented("They describe",
				toggle("the whole region", "choose:about=whole", !slice, h.Class("small")), toggle("this slice", "choose:about=slice", slice, h.Class("small")))),
			g.If(m.State["claim"] == "", button("Try an example", "claim", h.Class("small"), h.Value(m.ExampleClaim())))),
		g.Iff(m.State["claim"] != "" && problem == "", func() g.Node {
			return awaited(m, &m.Claim, func(a *api.ClaimAnswer) g.Node { return findings(m, a) })
		}),
	}
}

func findings(m *model.Model, a *api.ClaimAnswer) g.Node {
	const mostShown = 64
	mood := api.Achievable
	if a.Valid != nil && !*a.Valid || a.Complete != nil && !*a.Complete {
		mood = api.Unachievable
	} else if a.Valid == nil || a.Complete == nil {
		mood = api.Undecided
	}
	show := func(number int) g.Node {
		return button("Show it", "counterexample:"+itoa(number), h.Class("small"), locked(m, "demand"))
	}
	set := func(q api.Inequality) g.Node {
		if m.ClaimsSlice() {
			return mathematics(q, a.Names, figure.Hues(a.Axes, a.Names, a.Groups))
		}
		return onObjects(m, q)
	}
	var lacking g.Node
	if example := a.Counterexample; example != nil {
		lacking = h.P(h.ID("claim-lacks"), g.Text("They allow "+words.Short(words.Point(example.Demand, a.Names), 200)+", which breaks "), set(example.Limit.Inequality), g.Text(". "), show(0))
	}
	return g.Group{
		h.P(h.ID("claim-verdict"), h.Class("outcome "+mood), h.Role("status"), g.Text(words.Claim(a)+" "), g.If(mood == api.Undecided, harder())),
		readingNotes("claim-notes", a.Notes), lacking,
		h.Ol(h.Class("findings"), times(min(len(a.Inequalities), mostShown), func(i int) g.Node {
			finding := a.Inequalities[i]
			return h.Li(g.If(finding.Counterexample != nil, h.Class("false")), set(api.Inequality{A: finding.A, B: finding.B}),
				span("quiet", g.Text(" "+words.Short(words.Finding(finding, a.Names), 200)+" ")), g.If(finding.Counterexample != nil, show(i+1)))
		})),
		g.If(len(a.Inequalities) > mostShown, paragraph("quiet", "The download has all "+itoa(len(a.Inequalities))+".")),
		downloads("claim", "json"),
	}
}
