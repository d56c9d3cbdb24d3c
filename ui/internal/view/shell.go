// Package view turns a model into HTML. gomponents escapes every text, so what users type stays text.
package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/ui/internal/model"
)

// Render returns the one root element of a page or widget.
func Render(m *model.Model) string {
	classes := "srr"
	if m.Page {
		classes += " page"
	}
	if m.Presenting {
		classes += " presenting"
	}
	if m.Width < phoneWidth {
		classes += " phone"
	}
	theme := m.State["theme"]
	body := g.Group{notices(m), panels(m), progress(m)}
	if m.Presenting {
		body = g.Group{h.Main(slideBar(m), body)}
	} else if m.Page {
		body = g.Group{header(m), h.Main(body), footer()}
	}
	return text(h.Div(h.Class(classes), g.If(theme == "light" || theme == "dark", h.Data("theme", theme)), h.Data("idle", itoa(1-min(len(m.Jobs), 1))), body))
}

// Broken is shown in place of a widget that has met a bug.
func Broken(cause string) string {
	return text(div("srr", alert("This view has met a bug ("+cause+"). Going back or reloading should bring it back.")))
}

func text(node g.Node) string {
	var out strings.Builder
	// Writing to memory cannot fail.
	_ = node.Render(&out)
	return out.String()
}

func header(m *model.Model) g.Node {
	tabs := [][2]string{
		{"", "Explore"}, {"lesson", "Lesson"}, {"sets", "Sets"}, {"bounds", "Bounds"},
		{"claim", "Claim"}, {"decoder", "Decoder"}, {"planner", "Planner"}, {"table", "Table"}, {"cluster", "Cluster"}, {"assign", "Homework"}, {"code", "Code"},
	}
	theme := m.State["theme"]
	return h.Header(
		div("masthead", h.H1(g.Text("Service rate regions")),
			h.Nav(h.Aria("label", "Views"), g.Map(tabs, func(tab [2]string) g.Node {
				current := tab[0] == m.State["view"] || tab[0] == "assign" && m.Shows("exercise", "homework") || tab[0] == "" && m.State["view"] == "explore"
				return button(tab[1], "choose:view="+tab[0], g.If(current, h.Aria("current", "page")))
			})),
			div("tools", button("Present", "present:on", h.ID("present")), button("Embed", "toggle:embed", h.ID("open-embed"), flag("expanded", m.Open["embed"])),
				h.Select(h.ID("theme"), h.Aria("label", "Theme"), onChange("set:theme"),
					option("", "Theme", theme == ""), option("light", "Light", theme == "light"), option("dark", "Dark", theme == "dark")))),
		g.Iff(m.Open["embed"], func() g.Node { return snippets(m) }),
		g.Iff(!exploring(m) && !m.Shows("lesson", "assign", "homework", "cluster"), func() g.Node { return codeBar(m) }))
}

// slideBar is all that is left of the header while presenting. It floats in a corner.
func slideBar(m *model.Model) g.Node {
	what := map[bool]string{false: " example", true: " step"}[m.Shows("lesson")]
	return h.Div(h.Class("slides"), h.Role("group"), h.Aria("label", "Presentation"),
		button("←", "slide-on:-1", h.Aria("label", "Previous"+what)), button("→", "slide-on:1", h.Aria("label", "Next"+what)), button("End", "present:off", h.ID("present")))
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
