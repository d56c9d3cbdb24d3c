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
	return h.Div(h.Class(layout), h.Data("drop", "code"),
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
	transposed, role := m.Pasted("transposed") != "", m.Pasted("role")
	return g.Group{
		h.H3(g.Text("Your own")),
		textBox("paste-code", "Paste a matrix from Sage, Magma, GAP, MATLAB, NumPy, R, LaTeX or a spreadsheet, or a Ceph profile, or drop a file here", m.Pasted("code"),
			"1 0 1\n0 1 1\n\nor what each server stores:\na | b | a+b", "try:paste-code", problem.Problem),
		div("inline", input("field", "Field size", "from the text"), input("poly", "Polynomial", "Conway's"),
			choice("paste-role", "Role", "try:paste-role", option("", "From the text", role == ""), option("generator", "Generator", role == "generator"),
				option("check", "Parity-check matrix", role == "check"), option("parity", "Parity rows only", role == "parity")),
			toggle("Transposed: a row per server", "try:paste-transposed", transposed, h.Value(strings.Repeat("1", count(!transposed))))),
		fileChoices(m, "code"),
		div("inline", fileInput("file", "Or choose a file"),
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
	lost := words.Named(code.Unrecoverable, code.Objects)
	const mostListed = 64
	return g.Group{
		h.P(h.ID("understood"), h.Role("status"), g.Text(facts)), readingNotes("picker-notes", code.Notes),
		g.If(len(lost) > 0, paragraph("outcome unachievable", "These objects cannot be recovered: "+words.Short(strings.Join(lost, ", "), 200))),
		matrix(code, 0, nil),
		table("What each column stores", []string{"column", "server", "stores"}, min(code.N, mostListed), func(j int) []g.Node {
			return texts(itoa(j+1), code.ServerNames[code.Placement[j]-1], words.Short(code.Contents[j], 60))
		}),
	}
}
