package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/figure"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

// The host reads these attributes, and sends the action that they name: data-click, data-input on
// every keystroke, data-change on Enter or leaving, data-keys for arrow keys, and data-drag. For
// data-point, it says what the pointer is over. data-submit is for Enter alone, and data-tap for a click with its place.
func onClick(action string) g.Node  { return h.Data("click", action) }
func onInput(action string) g.Node  { return h.Data("input", action) }
func onChange(action string) g.Node { return h.Data("change", action) }

func onEnter(action string) g.Node { return h.Data("submit", action) }

func onPoint(what string) g.Node { return h.Data("point", what) }

func itoa(n int) string { return strconv.Itoa(n) }

func flag(name string, on bool) g.Node { return h.Aria(name, strconv.FormatBool(on)) }

func div(class string, children ...g.Node) g.Node { return h.Div(h.Class(class), g.Group(children)) }

func span(class string, children ...g.Node) g.Node { return h.Span(h.Class(class), g.Group(children)) }

func paragraph(class, text string) g.Node { return h.P(h.Class(class), g.Text(text)) }

func alert(text string) g.Node { return h.P(h.Class("problem"), h.Role("alert"), g.Text(text)) }

// times builds count nodes.
func times(count int, node func(i int) g.Node) g.Group {
	nodes := make(g.Group, count)
	for i := range nodes {
		nodes[i] = node(i)
	}
	return nodes
}

func button(text, action string, more ...g.Node) g.Node {
	return h.Button(h.Type("button"), onClick(action), g.Group(more), g.Text(text))
}

// toggle is a button that stays pressed.
func toggle(text, action string, pressed bool, more ...g.Node) g.Node {
	return button(text, action, flag("pressed", pressed), g.Group(more))
}

func segmented(label string, buttons ...g.Node) g.Node {
	return h.Div(h.Class("segmented"), h.Role("group"), h.Aria("label", label), g.Group(buttons))
}

// disclosure builds its content only while it is open.
func disclosure(m *model.Model, name, title string, content func() g.Node) g.Node {
	return div("disclosure", button(title, "toggle:"+name, h.ID("open-"+name), flag("expanded", m.Open[name])), g.Iff(m.Open[name], content))
}

// textInput ties a problem, which the caller shows with problemOf, to the input.
func textInput(id string, draft model.Draft, more ...g.Node) g.Node {
	return h.Input(h.ID(id), h.Type("text"), h.Value(draft.Text), h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "off"),
		g.If(draft.Problem != "", g.Group{flag("invalid", true), h.Aria("describedby", id+"-problem")}), g.Group(more))
}

func problemOf(id string, draft model.Draft) g.Node {
	return g.If(draft.Problem != "", h.P(h.ID(id+"-problem"), h.Class("problem"), h.Role("alert"), g.Text(draft.Problem)))
}

func field(id, label string, draft model.Draft, more ...g.Node) g.Node {
	return div("field", h.Label(h.For(id), g.Text(label)), textInput(id, draft, more...), problemOf(id, draft))
}

// setting is a field for one key of the state. It shows an error of the engine that names one of the fields.
func setting(m *model.Model, key, label, value string, err *api.Error, fields []string, more ...g.Node) g.Node {
	draft := m.Text(key, value)
	if err != nil && slices.Contains(fields, err.Field) {
		draft.Problem = err.Message
	}
	return field("set-"+key, label, draft, onInput("draft:"+key), onChange("set:"+key), g.Group(more))
}

func option(value, text string, selected bool) g.Node {
	return h.Option(h.Value(value), g.If(selected, h.Selected()), g.Text(text))
}

func choice(id, label, action string, options ...g.Node) g.Node {
	return div("field", h.Label(h.For(id), g.Text(label)), h.Select(h.ID(id), onChange(action), g.Group(options)))
}

// objectOptions offers the first objects, and the chosen one wherever it is.
func objectOptions(code *api.DescribeAnswer, chosen int) (options g.Group) {
	const most = 200
	for i, name := range code.Objects {
		if i+1 == chosen || i < most {
			options = append(options, option(itoa(i+1), words.Short(name, 24), i+1 == chosen))
		}
	}
	return options
}

func locked(m *model.Model, group string) g.Node { return g.If(m.Locked(group), h.Disabled()) }

// hue is the class that gives an element an object's colour. Objects count from 1.
func hue(object int) string { return "c" + itoa((object-1)%len(figure.Palette())) }

// chip is an object's name with its colour.
func chip(code *api.DescribeAnswer, object int) g.Node {
	return span("chip "+hue(object), g.Text(words.Short(code.Objects[object-1], 24)))
}

// table scrolls by itself, by keyboard too, where it is too wide.
func table(label string, header []string, count int, row func(i int) []g.Node) g.Node {
	cell := func(content g.Node) g.Node { return h.Td(content) }
	return scroller(label, h.Table(
		h.THead(h.Tr(g.Map(header, func(title string) g.Node { return h.Th(h.Scope("col"), g.Text(title)) }))),
		h.TBody(times(count, func(i int) g.Node { return h.Tr(g.Map(row(i), cell)) }))))
}

func scroller(label string, content g.Node) g.Node {
	return h.Div(h.Class("scroll"), h.Role("group"), h.Aria("label", label), h.TabIndex("0"), content)
}

func texts(values ...string) []g.Node { return g.Map(values, g.Text) }

func downloads(what string, formats ...string) g.Node {
	names := map[string]string{"excel": "CSV for Excel", "tikz": "TikZ", "latex": "LaTeX", "ine": ".ine", "ext": ".ext"}
	return h.Div(h.Class("downloads"), h.Role("group"), h.Aria("label", "Download the "+what), span("quiet", g.Text("Download")),
		g.Map(formats, func(format string) g.Node {
			return button(cmp.Or(names[format], strings.ToUpper(format)), "download:"+what+":"+format, h.Class("small"))
		}))
}

// awaited shows an answer once it has come, and until then its error or a placeholder.
func awaited[A any](m *model.Model, answer *model.Answer[A], content func(*A) g.Node) g.Node {
	switch {
	case answer.Err != nil:
		return alert(answer.Err.Error())
	case answer.Value != nil:
		return h.Div(h.Class("answer"), flag("busy", answer.Stale()), content(answer.Value))
	case m.Cancelled:
		return paragraph("waiting", "Stopped.")
	}
	return h.P(h.Class("waiting"), flag("busy", true), g.Text("Working…"))
}

// harder offers more effort beside a bracket.
func harder() g.Node { return button("Work harder", "harder", h.Class("small")) }
