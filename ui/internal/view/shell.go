// Package view turns a model into HTML. gomponents escapes every text, so what users type stays text.
package view

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

// Render returns the one root element of a page or widget.
func Render(m *model.Model) string {
	classes := "srr"
	if m.Page {
		classes += " page"
	}
	if m.Width >= projectorWidth {
		classes += " large"
	} else if m.Width < phoneWidth {
		classes += " phone"
	}
	theme := m.State["theme"]
	body := g.Group{notices(m), panels(m), progress(m)}
	if m.Page {
		body = g.Group{header(m), h.Main(body), footer()}
	}
	return text(h.Div(h.Class(classes), g.If(theme == "light" || theme == "dark", h.Data("theme", theme)), h.Data("idle", itoa(1-min(len(m.Jobs), 1))), body))
}

// Broken is shown in place of a widget that has met a bug.
func Broken(cause string) string {
	return text(div("srr", h.P(h.Class("problem"), h.Role("alert"), g.Text("This view has met a bug ("+cause+"). Going back or reloading should bring it back."))))
}

func text(node g.Node) string {
	var out strings.Builder
	// Writing to memory cannot fail.
	_ = node.Render(&out)
	return out.String()
}

type panel struct {
	title string
	// needsCode is false for a view that has something to show while the code is in doubt.
	needsCode bool
	content   func(m *model.Model, width float64) g.Node
}

func panelOf(view string) panel {
	return map[string]panel{
		"demand": {"Demand", true, demand}, "region": {"Region", true, region}, "allocation": {"Allocation", true, allocation},
		"sets": {"Recovery sets", true, sets}, "bounds": {"Bounds", true, bounds}, "decoder": {"Decoder", true, decoder},
		"planner": {"Planner", false, planner}, "lesson": {"Lesson", false, lesson}, "exercise": {"Exercise", true, exercise},
		"code": {"Code", false, picker}, "table": {"Table of demands", true, scenarios}, "claim": {"Claim", true, claim},
	}[view]
}

// These follow the style sheet, so that a picture's units are the pixels that it gets.
const (
	projectorWidth, projectorZoom = 1700, 1.3
	phoneWidth, widestPage        = 560, 1560
	gap, padding, demandWidth     = 14, 15, 300
)

// panels sets the three views of a demand side by side, as far as there is room, under their verdict.
func panels(m *model.Model) g.Node {
	width := float64(m.Width)
	if m.Width >= projectorWidth {
		width /= projectorZoom
	}
	if m.Page {
		width = min(width, widestPage) - 2*gap
	}
	views := m.Views()
	isCompact := func(view string) bool { return slices.Contains(model.AllViews()[:3], view) || view == "claim" }
	compact := slices.DeleteFunc(slices.Clone(views), func(view string) bool { return !isCompact(view) })
	var nodes g.Group
	for _, view := range views {
		switch {
		case panelOf(view).needsCode && m.Code.Value == nil:
			return append(nodes, div("panel", awaited(m, &m.Code, func(*api.DescribeAnswer) g.Node { return nil })))
		case !isCompact(view):
			nodes = append(nodes, framed(m, view, width))
		case view == compact[0]:
			nodes = append(nodes, verdict(m), row(m, compact, width))
		}
	}
	return nodes
}

func row(m *model.Model, views []string, width float64) g.Node {
	layout, widths := "one", []float64{width, width, width}
	switch {
	case len(views) == 3 && width >= 1080 && views[0] == "demand":
		half := (width - demandWidth - 2*gap) / 2
		layout, widths = "three", []float64{demandWidth, half, half}
	case len(views) > 1 && width >= 680:
		layout, widths[0], widths[1] = "two", (width-gap)/2, (width-gap)/2
	case len(views) == 3 && views[0] == "demand":
		// On a phone, the first screen should have a picture.
		views = []string{views[1], views[0], views[2]}
	}
	return h.Div(h.ID("row"), h.Class("row "+layout), times(len(views), func(i int) g.Node { return framed(m, views[i], widths[i]) }))
}

func framed(m *model.Model, view string, width float64) g.Node {
	p := panelOf(view)
	return h.Div(h.ID("view-"+view), h.Class("panel"), h.Role("group"), h.Aria("labelledby", "title-"+view),
		h.H2(h.ID("title-"+view), g.Text(p.title)), p.content(m, max(width-2*padding, 240)))
}

// halves splits a wide panel in two columns, and returns the width of each.
func halves(width float64) (class string, each float64) {
	if width >= 820 {
		return "halves", (width - 2*gap) / 2
	}
	return "stack", width
}

func header(m *model.Model) g.Node {
	tabs := [][2]string{
		{"", "Explore"}, {"lesson", "Lesson"}, {"sets", "Sets"}, {"bounds", "Bounds"},
		{"claim", "Claim"}, {"decoder", "Decoder"}, {"planner", "Planner"}, {"table", "Table"}, {"exercise", "Exercise"}, {"code", "Code"},
	}
	theme := m.State["theme"]
	return h.Header(
		div("masthead",
			div("intro", h.H1(g.Text("Service rate regions")),
				paragraph("lead", "Servers store files and coded mixtures of them; the shaded region is every mix of request rates that they can keep up with.")),
			div("tools",
				button("Embed", "toggle:embed", h.ID("open-embed"), flag("expanded", m.Open["embed"])),
				h.Select(h.ID("theme"), h.Aria("label", "Theme"), onChange("set:theme"),
					option("", "Theme", theme == ""), option("light", "Light", theme == "light"), option("dark", "Dark", theme == "dark")))),
		g.Iff(m.Open["embed"], func() g.Node { return snippets(m) }),
		div("toolbar", codeBar(m),
			h.Nav(h.Aria("label", "Views"), g.Map(tabs, func(tab [2]string) g.Node {
				current := tab[0] == m.State["view"] || tab[0] == "" && m.State["view"] == "explore"
				return button(tab[1], "choose:view="+tab[0], g.If(current, h.Aria("current", "page")))
			}))))
}

func snippets(m *model.Model) g.Node {
	kinds := [][3]string{
		{"link", "Link", "It opens this page as it is now."},
		{"widget", "Widget", "For sites that allow scripts. It needs srr.js."},
		{"iframe", "Iframe", "For Canvas, and others that strip scripts. It needs srr-embed.html."},
	}
	return div("panel snippets", g.Map(kinds, func(kind [3]string) g.Node {
		return div("field", h.Label(h.For("snippet-"+kind[0]), h.Strong(g.Text(kind[1]+". ")), g.Text(kind[2])),
			h.Textarea(h.ID("snippet-"+kind[0]), h.ReadOnly(), h.Rows("4"), g.Text(m.Snippet(kind[0]))),
			button("Copy the "+kind[0], "copy:"+kind[0], h.Class("small")))
	}))
}

func footer() g.Node {
	return h.Footer(paragraph("quiet", "After “On the Service Rate Region of Reed–Muller Codes” by Hoang Ly, Emina Soljanin and V. Lalitha. "+
		"Everything is computed exactly, on this device."))
}

func notices(m *model.Model) g.Node {
	var notes []string
	// The picker shows them beside the matrix.
	if m.Code.Value != nil && !m.Shows("code") {
		notes = m.Code.Value.Notes
	}
	if m.Overlay.Value != nil && m.Shows("region") {
		notes = slices.Concat(notes, m.Overlay.Value.Notes)
	}
	if m.Compare.Value != nil && m.Shows("planner") {
		notes = m.Compare.Value.Notes
	}
	return h.Div(h.ID("notices"), readingNotes("notes", notes), g.If(m.Notices != nil,
		h.Div(h.Class("notice"), h.Role("alert"), h.Div(g.Map(m.Notices, func(n string) g.Node { return h.P(g.Text(n)) })), button("Dismiss", "dismiss", h.Class("small")))))
}

// progress floats over the views, so that nothing moves when it appears.
func progress(m *model.Model) g.Node {
	var content g.Node
	switch {
	case m.Cancelled && m.Jobs != nil:
		content = div("working", h.Span(g.Text("Stopped.")), button("Resume", "cancel", h.ID("cancel"), h.Class("small")))
	case m.Progress != nil:
		content = div("working", h.Label(h.For("progress"), g.Text("Working")),
			h.Progress(h.ID("progress"), h.Max("100"), g.If(*m.Progress > 0, h.Value(itoa(int(100**m.Progress))))), button("Cancel", "cancel", h.ID("cancel"), h.Class("small")))
	}
	return h.Div(h.ID("status"), h.Role("status"), content)
}

// codeBar is the short form of the picker.
func codeBar(m *model.Model) g.Node {
	draft := m.Text("code", m.CodeText())
	if strings.Contains(draft.Text, "\n") {
		draft.Text = ""
	}
	if err := m.Trial.Err; m.Trying() == "code" && err != nil {
		draft.Problem = err.Message
	}
	return div("codebar",
		field("code", "Code", draft, onInput("draft:code"), onChange("code"), locked(m, "code"), h.Placeholder("a pasted matrix")),
		choice("preset", "Examples", "preset", locked(m, "code"), presetOptions(m)))
}

func presetOptions(m *model.Model) g.Node {
	presets := model.Presets()
	current := slices.IndexFunc(presets, func(p model.Preset) bool {
		return p.State["code"] == m.CodeText() && p.State["overlay"] == m.State["overlay"]
	})
	options := g.Group{option("", "Choose an example…", current < 0)}
	for from, to := 0, 0; from < len(presets); from = to {
		var members g.Group
		for ; to < len(presets) && presets[to].Group == presets[from].Group; to++ {
			members = append(members, option(itoa(to), presets[to].Title, to == current))
		}
		options = append(options, h.OptGroup(g.Attr("label", presets[from].Group), members))
	}
	return options
}

// codeName is for the middle of a sentence.
func codeName(m *model.Model) string {
	if strings.Contains(m.CodeText(), "\n") {
		return cmp.Or(m.Code.Value.Name, "the pasted code")
	}
	return cmp.Or(m.Code.Value.Name, words.Short(m.CodeText(), 40))
}
