package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

func verdict(m *model.Model) g.Node {
	check := m.Check.Value
	if check == nil {
		return h.Div(h.ID("verdict"), h.Class("verdict"), awaited(m, &m.Check, func(*api.CheckAnswer) g.Node { return nil }))
	}
	mark := map[string]string{api.Achievable: "✓", api.Unachievable: "✕", api.Undecided: "?"}[check.Verdict]
	var details g.Group
	if check.Scale != nil {
		details = g.Group{h.P(h.Class("limit"), span("quiet", g.Text("The limit is ")), onObjects(m, *check.Limit))}
		if !check.Scale.Exact() {
			details = append(details, h.P(g.Text("Not exact: the largest servable multiple is "+words.Bracket(*check.Scale)+". "), harder()))
		}
	}
	return h.Div(h.ID("verdict"), h.Class("verdict answer "+check.Verdict), flag("busy", m.Check.Stale()),
		h.P(h.Class("headline"), h.Role("status"), h.Span(h.Class("mark"), flag("hidden", true), g.Text(mark)), g.Text(words.Verdict(check))), details)
}

func demand(m *model.Model, _ float64) g.Node {
	code, rates := m.Code.Value, m.Demand()
	// Of a long list, the objects in play come first in line for a place.
	most := 12
	if m.Open["all-rates"] {
		most = 200
	}
	axes, _ := m.Axes()
	var shown []int
	for _, members := range axes {
		shown = append(shown, members[0]+1)
	}
	for _, inDemand := range []bool{true, false} {
		for i, rate := range rates {
			if len(shown) < most && (rate != "0" || !inDemand) && !slices.Contains(shown, i+1) {
				shown = append(shown, i+1)
			}
		}
	}
	slices.Sort(shown)
	check := m.Check.Value
	return g.Group{
		paragraph("quiet", "Requests per second for each object, λ. A server with capacity 1 does one read per second."),
		div("rates", g.Map(shown, func(object int) g.Node { return rateRow(m, object, rates[object-1]) })),
		div("actions",
			g.If(code.K > 12, toggle("More of the "+itoa(code.K)+" objects", "toggle:all-rates", m.Open["all-rates"], h.Class("small"))),
			button("Scale to the limit", "fit", h.Class("small"), g.If(m.Locked("demand") || check == nil || check.Scale == nil || check.Scale.Lower == "0", h.Disabled()))),
		disclosure(m, "settings", "Servers and routing", func() g.Node { return settings(m) }),
	}
}

func rateRow(m *model.Model, object int, rate string) g.Node {
	id, name := "rate-"+itoa(object), m.Code.Value.Objects[object-1]
	draft, reach := m.Text(id, rate), 1.25*m.MaxRate(object-1)
	grain := model.Grain(reach)
	short := func(x float64) string { return strconv.FormatFloat(x, 'g', 8, 64) }
	return h.Div(h.ID("row-"+id), h.Class("rate "+hue(object)), h.Label(h.For(id), chip(m.Code.Value, object)),
		h.Input(h.ID("slide-"+itoa(object)), h.Type("range"), h.Min("0"), h.Max(short(reach)), h.Step(short(grain)), h.Value(short(words.Float(rate))),
			h.Aria("label", "Rate of "+name), h.Aria("valuetext", rate), onInput("slide:"+itoa(object)), locked(m, "demand")),
		textInput(id, draft, onInput("rate:"+itoa(object)), locked(m, "demand")), problemOf(id, draft))
}

func settings(m *model.Model) g.Node {
	err, objective := m.Check.Err, m.State["objective"]
	line := func(key, label, placeholder string, fields ...string) g.Node {
		return setting(m, key, label, m.State[key], err, append(fields, key), h.Placeholder(placeholder), locked(m, "servers"))
	}
	return div("fields",
		setting(m, "demand", "The whole demand", m.Settings()["demand"], err, []string{"demand"}, locked(m, "demand")),
		line("capacity", "Capacity, of all servers or of each", "1"),
		line("failed", "Failed servers", "none"),
		line("max-set-size", "Most reads for one request", "no limit", "maxSetSize"),
		choice("objective", "Routing", "set:objective", locked(m, "servers"),
			option("", "Spare the busiest server", objective != "cost"), option("cost", "Fewest reads", objective == "cost")))
}
