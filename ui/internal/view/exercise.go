package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

func exercise(m *model.Model, _ float64) g.Node {
	return awaited(m, &m.Check, func(check *api.CheckAnswer) g.Node {
		return awaited(m, &m.Choices, func(*api.HypergraphAnswer) g.Node {
			t := newTraffic(m, check)
			var wanted g.Group
			for i, object := range t.objects {
				wanted = append(wanted, g.If(i > 0, g.Text(", ")), chip(t.code, object), g.Text(" at rate "+check.Demand[object-1]))
			}
			task := splitTask(t)
			if m.Pricing {
				task = priceTask(t)
			}
			return g.Group{
				h.P(h.Class("question"), g.Text("Can "+codeName(m)+" serve "), wanted, g.Text("?")),
				h.Ul(h.Class("shelf"), h.Aria("label", "Servers"), times(len(t.servers), func(s int) g.Node {
					return h.Li(h.B(g.Text(t.servers[s].name)), g.Text(" "+words.Short(t.servers[s].stores, 40)+" "), span("quiet", g.Text("capacity "+check.Capacity[s])))
				})),
				segmented("Your answer", toggle("Yes: split the demand", "approach:split", !m.Pricing), toggle("No: price the servers", "approach:prices", m.Pricing)),
				task, div("actions", button("Mark my answer", "mark", h.ID("mark"), h.Class("primary"))), h.Div(h.ID("marking"), h.Role("status"), marking(m)),
			}
		})
	})
}

func workField(m *model.Model, control, label string) g.Node {
	return field(control, label, m.Text(control, ""), onInput("draft:"+control), h.Placeholder("0"))
}

func splitTask(t *traffic) g.Node {
	offered, unit := t.ExerciseSets(), "servers"
	if t.code.N != t.code.Servers {
		unit = "columns"
	}
	return g.Group{
		paragraph("quiet", "Give each recovery set, a list of "+unit+", a rate such as 1 or 1/3. An object's rates must add up to its demand, and no server may go over its capacity."),
		g.Map(t.objects, func(object int) g.Node {
			own := slices.DeleteFunc(slices.Clone(offered), func(set api.Share) bool { return set.Object != object })
			return h.FieldSet(h.Legend(chip(t.code, object), g.Text(" needs "+t.check.Demand[object-1])),
				div("work", g.Map(own, func(set api.Share) g.Node { return workField(t.Model, model.ShareControl(set), words.Set(set.Columns)) })))
		}),
	}
}

func priceTask(t *traffic) g.Node {
	return g.Group{
		paragraph("quiet", "Give each server a price for one read. Each request will take its cheapest recovery set. "+
			"If the demand still costs more than the sum of price × capacity, it cannot be served."),
		h.FieldSet(h.Legend(g.Text("Prices")), div("work", times(len(t.servers), func(s int) g.Node {
			return workField(t.Model, model.PriceControl(s+1), "Server "+t.servers[s].name)
		}))),
	}
}

func marking(m *model.Model) g.Node {
	mark := m.Mark.Value
	switch {
	case m.Mark.Err != nil:
		return paragraph("problem", m.Mark.Err.Message)
	case mark == nil:
		return nil
	case mark.Valid && m.Pricing:
		return paragraph("outcome achievable", "Correct. Your prices prove that this demand cannot be served.")
	case mark.Verdict == api.Undecided:
		return div("outcome", h.P(g.Text("Nothing in your answer was found wrong, but it could not all be checked at this effort. "), harder()))
	case mark.Valid:
		return paragraph("outcome achievable", "Correct. Your split serves the whole demand within every capacity.")
	}
	return div("outcome unachievable", h.P(g.Text("Not yet:")), h.Ul(g.Map(mark.Problems, func(problem string) g.Node {
		return h.Li(g.Text(strings.TrimSuffix(problem, ".") + "."))
	})))
}
