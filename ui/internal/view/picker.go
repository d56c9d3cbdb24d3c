package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/family"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

func picker(m *model.Model, width float64) g.Node {
	layout, _ := halves(width)
	heading, shown := "In use", &m.Code
	if m.Trying() == "paste" && m.Trial.Value != nil {
		heading, shown = "What was understood", &m.Trial
	}
	return div(layout,
		h.FieldSet(h.Class("plain"), locked(m, "code"), h.Aria("label", "Choose a code"), g.If(!m.Page, codeBar(m)), familyForm(m), pasteForm(m)),
		h.Div(h.H3(g.Text(heading)), awaited(m, shown, summary)))
}

func familyForm(m *model.Model) g.Node {
	picked := m.PickedFamily()
	var problem model.Draft
	if m.Trying() == "family" && m.Trial.Err != nil {
		problem.Problem = m.Trial.Err.Message
	}
	return g.Group{
		h.H3(g.Text("A family")),
		div("inline",
			choice("family", "Family", "family:family", g.Map(family.All(), func(f family.Family) g.Node { return option(f.Name, f.Title, f.Name == picked.Name) })),
			times(len(picked.Parameters), func(i int) g.Node { return parameterInput("family-"+itoa(i), picked.Parameters[i], picked.Values[i]) })),
		problemOf("family", problem),
	}
}

func parameterInput(id string, p family.Parameter, value string) g.Node {
	if p.Choices != nil {
		return choice(id, p.Label, "family:"+id, g.Map(p.Choices, func(c int) g.Node { return option(itoa(c), itoa(c), itoa(c) == value) }))
	}
	return div("field short", h.Label(h.For(id), g.Text(p.Label)), h.Input(h.ID(id), h.Type("number"), h.Min("0"), h.Value(value), onChange("family:"+id)))
}

func pasteForm(m *model.Model) g.Node {
	var problem model.Draft
	if m.Trying() == "paste" && m.Trial.Err != nil {
		problem.Problem = m.Trial.Err.Message
	}
	input := func(key, label, placeholder string) g.Node {
		return field("paste-"+key, label, model.Draft{Text: m.Pasted(key)}, onInput("try:paste-"+key), h.Placeholder(placeholder), g.Attr("inputmode", "numeric"))
	}
	transposed := m.Pasted("transposed") != ""
	return g.Group{
		h.H3(g.Text("Your own")),
		div("field", h.Label(h.For("paste-code"), g.Text("Paste a matrix from Sage, Magma, GAP, MATLAB, NumPy, Julia, LaTeX or a spreadsheet, or drop a file here")),
			// The parser drops one leading line break of a textarea.
			h.Textarea(h.ID("paste-code"), h.Rows("8"), g.Attr("spellcheck", "false"), g.Attr("wrap", "off"), h.Placeholder("1 0 1\n0 1 1\n\nor what each server stores:\na | b | a+b"),
				onInput("try:paste-code"), g.If(problem.Problem != "", g.Group{flag("invalid", true), h.Aria("describedby", "paste-code-problem")}), g.Text("\n"+m.Pasted("code"))),
			problemOf("paste-code", problem)),
		div("inline", input("field", "Field size", "from the text"), input("poly", "Polynomial", "Conway's"),
			toggle("A row per server", "try:paste-transposed", transposed, h.Value(strings.Repeat("1", count(!transposed))))),
		div("inline", div("field", h.Label(h.For("file"), g.Text("Or choose a file")), h.Input(h.ID("file"), h.Type("file"))),
			button("Use this code", "use", h.Class("primary"), g.If(m.Trying() != "paste" || m.Trial.Value == nil, h.Disabled()))),
	}
}

func summary(code *api.DescribeAnswer) g.Node {
	facts := words.Code(code) + ", over GF(" + itoa(code.Field) + ")."
	if code.Understood != "" {
		facts = "Read as " + code.Understood + "."
	}
	if code.Distance != nil {
		facts += " The minimum distance is " + itoa(*code.Distance) + "."
	}
	var lost []string
	for _, object := range code.Unrecoverable {
		lost = append(lost, code.Objects[object-1])
	}
	const mostListed = 64
	return g.Group{
		h.P(h.ID("understood"), h.Role("status"), g.Text(facts)),
		g.If(lost != nil, paragraph("outcome unachievable", "These objects cannot be recovered: "+words.Short(strings.Join(lost, ", "), 200))),
		matrix(code, 0, nil),
		table("What each column stores", []string{"column", "server", "stores"}, min(code.N, mostListed), func(j int) []g.Node {
			return texts(itoa(j+1), code.ServerNames[code.Placement[j]-1], words.Short(code.Contents[j], 60))
		}),
	}
}
