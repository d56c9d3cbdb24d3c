package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/ui/internal/model"
)

// encodings has the names that browsers know, and what people call them.
var encodings = [][2]string{
	{"windows-1252", "Western"}, {"windows-1250", "Central European"}, {"iso-8859-2", "Central European, ISO"}, {"windows-1251", "Cyrillic"},
	{"koi8-r", "Cyrillic, KOI8-R"}, {"ibm866", "Cyrillic, DOS"}, {"windows-1253", "Greek"}, {"windows-1254", "Turkish"}, {"shift_jis", "Japanese"},
	{"euc-jp", "Japanese, EUC"}, {"gb18030", "Simplified Chinese"}, {"big5", "Traditional Chinese"}, {"euc-kr", "Korean"},
}

func fileInput(id, label string, more ...g.Node) g.Node {
	return div("field", h.Label(h.For(id), g.Text(label)), h.Input(h.ID(id), h.Type("file"), g.Group(more)))
}

// fileChoices offers what the last file left open. On a change, the host reads that file again.
func fileChoices(m *model.Model, purpose string) g.Node {
	file := m.File
	if file.For != purpose {
		return nil
	}
	reopening := func(what, label string, options g.Group) g.Node {
		return div("field", h.Label(h.For("file-"+what), g.Text(label)), h.Select(h.ID("file-"+what), h.Data("reopen", what), options))
	}
	return g.Group{
		problemOf("file", model.Draft{Problem: file.Problem}),
		g.If(len(file.Sheets) > 1, reopening("sheet", "The workbook has several sheets. Read this one:",
			g.Map(file.Sheets, func(name string) g.Node { return option(name, name, name == file.Sheet) }))),
		g.If(file.Encoding != "", reopening("encoding", "The file is not Unicode. If names look garbled, choose its encoding:",
			g.Map(encodings, func(e [2]string) g.Node { return option(e[0], e[1]+" ("+e[0]+")", e[0] == file.Encoding) }))),
	}
}

// textBox ties a problem to a box for pasted text.
func textBox(id, label, text, placeholder, action, problem string) g.Node {
	return div("field", h.Label(h.For(id), g.Text(label)),
		// The parser drops one leading line break of a textarea.
		h.Textarea(h.ID(id), h.Rows("8"), g.Attr("spellcheck", "false"), g.Attr("wrap", "off"), h.Placeholder(placeholder),
			onInput(action), g.If(problem != "", g.Group{flag("invalid", true), h.Aria("describedby", id+"-problem")}), g.Text("\n"+text)),
		problemOf(id, model.Draft{Problem: problem}))
}

// readingNotes says what was assumed in reading.
func readingNotes(id string, notes []string) g.Node {
	return g.If(len(notes) > 0, h.Div(h.ID(id), h.Class("notice notes"), h.Role("note"), h.Div(g.Map(notes, func(note string) g.Node { return h.P(g.Text(note)) }))))
}
