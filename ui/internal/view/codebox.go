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

// codeBox takes a code of any number of lines, and says how it was read. The host sends its action on
// leaving, on a paste, and on Enter while the text has one line.
type codeBox struct {
	id, label, key, action, placeholder string
	settled                             string
	reading, problem                    string
}

func (b codeBox) render(m *model.Model, more ...g.Node) g.Node {
	const mostRows = 5
	draft := m.Text(b.key, b.settled)
	draft.Problem = b.problem
	var reading string
	switch lines := strings.Contains(draft.Text, "\n"); {
	case draft.Problem != "":
	case strings.TrimSpace(draft.Text) != strings.TrimSpace(b.settled):
		reading = map[bool]string{false: "Enter uses it. Shift+Enter starts a new line.", true: "Ctrl+Enter uses it."}[lines]
	case b.reading != "":
		reading = "Read as " + b.reading + "."
	}
	return div("field codebox", h.Label(h.For(b.id), g.Text(b.label)),
		// The parser drops one leading line break of a textarea.
		h.Textarea(h.ID(b.id), h.Rows(itoa(min(strings.Count(draft.Text, "\n")+1, mostRows))), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "off"), g.Attr("wrap", "off"),
			h.Placeholder(b.placeholder), h.Data("enter", ""), onInput("draft:"+b.key), onChange(b.action), g.Group(more),
			g.If(draft.Problem != "", flag("invalid", true)), h.Aria("describedby", b.id+map[bool]string{false: "-reading", true: "-problem"}[draft.Problem != ""]), g.Text("\n"+draft.Text)),
		h.P(h.ID(b.id+"-reading"), h.Class("quiet"), g.Text(reading)), problemOf(b.id, draft))
}

func readingOf(code *api.DescribeAnswer) string {
	if code == nil {
		return ""
	}
	return cmp.Or(code.Understood, words.Code(code))
}

// codeBar is the short form of the picker.
func codeBar(m *model.Model) g.Node {
	box := codeBox{id: "code", label: "Code: what the servers store", key: "code", action: "code", placeholder: "a name, a layout or a matrix", settled: m.CodeText(), reading: readingOf(m.Code.Value)}
	if err := m.Trial.Err; m.Trying() == "code" && err != nil {
		box.problem = err.Message
	}
	return div("codebar", h.Select(h.ID("preset"), h.Aria("label", "Examples"), onChange("preset"), locked(m, "code"), presetOptions(m)), box.render(m, locked(m, "code")))
}

func presetOptions(m *model.Model) g.Node {
	presets, current := model.Presets(), m.Preset()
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

// otherCode is the box for a second code, whose errors are those that name one of some fields.
func otherCode(m *model.Model, key, label, value string, read *model.Answer[api.DescribeAnswer], err *api.Error, fields ...string) g.Node {
	code := m.Code.Value
	box := codeBox{id: "set-" + key, label: label, key: key, action: "set:" + key, placeholder: "mds(" + itoa(max(code.Servers, code.K)) + "," + itoa(code.K) + ")", settled: value, reading: readingOf(read.Value)}
	switch {
	case read.Err != nil:
		box.problem = read.Err.Message
	case err != nil && (err.Field == "axes" || err.Field == "held"):
		box.problem = "That code has too few objects: " + err.Message
	case err != nil && (fields == nil || slices.Contains(fields, err.Field)):
		box.problem = err.Message
	}
	return box.render(m)
}

// codeName is for the middle of a sentence.
func codeName(m *model.Model) string {
	if strings.Contains(m.CodeText(), "\n") {
		return cmp.Or(m.Code.Value.Name, "the pasted code")
	}
	return cmp.Or(m.Code.Value.Name, words.Short(m.CodeText(), 40))
}
