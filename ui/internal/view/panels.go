package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/ui/internal/model"
)

type panel struct {
	title string
	// needsCode is false for a view that has something to show while the code is in doubt.
	needsCode bool
	content   func(m *model.Model, r room) g.Node
	// tools stand beside the title.
	tools func(m *model.Model) g.Node
}

func panelOf(view string) panel {
	wide := func(content func(*model.Model, float64) g.Node) func(*model.Model, room) g.Node {
		return func(m *model.Model, r room) g.Node { return content(m, r.width) }
	}
	return map[string]panel{
		"demand": {"Demand", true, wide(demand), nil}, "region": {"Region", true, region, regionTools}, "allocation": {"Servers", true, allocation, allocationTools},
		"sets": {"Recovery sets", true, wide(sets), nil}, "bounds": {"Bounds", true, wide(bounds), nil}, "decoder": {"Decoder", true, wide(decoder), nil},
		"planner": {"Planner", false, wide(planner), nil}, "lesson": {"Lesson", true, wide(lesson), lessonSteps}, "exercise": {"Exercise", true, wide(exercise), nil},
		"code": {"Code", false, wide(picker), nil}, "table": {"Table of demands", true, wide(scenarios), nil}, "claim": {"Claim", true, wide(claim), nil},
		"cluster": {"Cluster", false, wide(cluster), nil}, "homework": {"Homework", false, wide(homework), nil}, "assign": {"Set homework", false, wide(builder), builderTools},
	}[view]
}

// The views of one demand stand together under its verdict: one with words and controls, and the pictures.
var leads, pictures = []string{"lesson", "claim", "demand"}, []string{"region", "allocation"}

func panels(m *model.Model) g.Node {
	whole, views := roomOf(m), m.Views()
	together := slices.DeleteFunc(slices.Clone(views), func(view string) bool { return !slices.Contains(leads, view) && !slices.Contains(pictures, view) })
	var nodes g.Group
	for _, view := range views {
		switch {
		case panelOf(view).needsCode && m.Code.Value == nil:
			return append(nodes, div("panel", g.If(exploring(m), codeBar(m)), awaited(m, &m.Code, func(*api.DescribeAnswer) g.Node { return nil })))
		case !slices.Contains(together, view):
			nodes = append(nodes, framed(m, view, room{}.inside(whole.width)))
		case view == together[0]:
			nodes = append(nodes, row(m, together, whole))
		}
	}
	return nodes
}

// exploring reports whether the page shows just the three views of a demand, which then hold the code's own controls.
func exploring(m *model.Model) bool { return m.Page && slices.Equal(m.Views(), model.AllViews()[:3]) }

// row sets some views side by side, as far as there is room.
func row(m *model.Model, views []string, whole room) g.Node {
	layout, widths, banner := "one", slices.Repeat([]float64{whole.width}, len(views)), verdict(m)
	if views[0] == "lesson" {
		banner = task(m)
	}
	switch lead := map[string]float64{"demand": demandWidth, "lesson": lessonWidth}[views[0]]; {
	case len(views) == 3 && lead > 0 && whole.width >= leastThree:
		half := (whole.width - lead - 2*gap) / 2
		layout, widths = "three with-"+views[0], []float64{lead, half, half}
	case len(views) == 3 && views[0] == "lesson" && whole.width >= leastTwo:
		layout, widths[1], widths[2], whole.height = "two under-text", (whole.width-gap)/2, (whole.width-gap)/2, 0
	case len(views) > 1 && whole.width >= leastTwo:
		layout, widths[0], widths[1] = "two", (whole.width-gap)/2, (whole.width-gap)/2
		if !exploring(m) && whole.height > 0 {
			const codeBarHeight = 66
			whole.height -= codeBarHeight
		}
	case len(views) == 3 && views[0] == "demand":
		// On a phone, the first screen should have a picture.
		views = []string{views[1], views[0], views[2]}
	case len(views) == 3 && views[0] == "lesson" && !m.Step().Drags():
		views = []string{views[0], views[2], views[1]}
	}
	nodes := times(len(views), func(i int) g.Node { return framed(m, views[i], whole.inside(widths[i])) })
	place := count(views[0] == "lesson" || strings.HasPrefix(layout, "three"))
	return h.Div(h.ID("row"), h.Class("row "+layout), g.If(whole.height > 0, h.Data("fits", "")), slices.Insert(nodes, place, banner))
}

func framed(m *model.Model, view string, r room) g.Node {
	p := panelOf(view)
	var before, tools g.Node
	if p.tools != nil {
		tools = p.tools(m)
	}
	if view == "demand" && exploring(m) {
		before = codeBar(m)
	}
	return h.Div(h.ID("view-"+view), h.Class("panel"), h.Role("group"), h.Aria("labelledby", "title-"+view),
		before, div("heading", h.H2(h.ID("title-"+view), g.Text(p.title)), tools), p.content(m, r))
}

// halves splits a wide panel in two columns, and returns the width of each.
func halves(width float64) (class string, each float64) {
	const between = 28
	if width >= 820 {
		return "halves", (width - between) / 2
	}
	return "stack", width
}
