package paste

import (
	"slices"

	"github.com/srr/srr/internal/ground/limit"
)

// continuations are the prompts before the further lines of a statement.
const continuations = "....: ...: > +"

// takeLineBreak also takes any prompt after it.
func (r *reader) takeLineBreak() bool {
	if r.at+1 >= r.end || !r.take("\n") {
		return false
	}
	if r.inSession && !r.takes(continuations) && r.peek().kind == ellipsis && r.token(r.at+1).kind.in("[(]0") {
		r.at++
	}
	return true
}

// list reads up to a closer. For a newline, it reads entries only, and leaves whatever ends them.
func (r *reader) list(closer kind) value {
	open := r.at - 1
	l := listing{reader: r, value: value{kind: vector, at: r.token(open).from}, bare: closer == newline, blank: true}
	if l.bare {
		l.value.at = r.peek().from
	} else if r.isTeX {
		l.broken = slices.ContainsFunc(r.tokens[open:max(open, r.partner[open])], func(t token) bool { return t.kind == rowBreak })
	}
	r.depth++
	defer func() { r.depth-- }()
	for r.withinDepth() && r.peek().kind != closer && l.step() {
	}
	if !l.bare && !r.take(string(rune(closer))) {
		r.unexpected()
	}
	l.endLine(false)
	if closer == '>' && !l.divided && l.bars == 0 {
		return r.column(l.value)
	}
	if l.value.kind == vector && l.divided {
		l.value.kind = matrix
	}
	l.value.blocks = l.value.blocks || l.divided || l.bars > 0
	return l.value
}

func (r *reader) withinDepth() bool {
	r.insist(func() { r.refuse(nowhere, limit.Nesting.Check(inField, r.depth)) })
	return r.problem == nil
}

// listing is a list that is being read.
type listing struct {
	*reader
	value value
	// broken means that \\ ends its rows, and line ends do not.
	bare, broken bool
	run          row     // the entries since the last other item
	line         []value // the items before those
	// blank means that nothing has come since the last separator, and cells that & is in use.
	blank, cells, divided bool
	bars                  int
}

// step returns false at a token that a bare list cannot take.
func (l *listing) step() bool {
	t, next := l.peek(), l.token(l.at+1)
	switch {
	case t.kind.in(",&"):
		if l.blank {
			l.add("", t.from)
		}
		l.at++
		l.blank, l.cells = true, t.kind == '&'
	case l.take("|"):
		l.bars++
		l.blank = true
	case t.kind == '.' && (t.spaced || l.blank) && (next.spaced || next.kind.in("&b])\n")):
		l.at++
		l.add("0", t.from)
	case l.bare && t.kind != number && (t.kind.in(";b(") || l.matches(l.at, "where") || l.asideEnd(l.at) > 0):
		return false
	case l.take(";b"):
		l.endLine(true)
	case l.takeLineBreak():
		if !l.broken {
			l.endLine(false)
		}
	case t.kind == ellipsis && next.kind == newline && l.depth == 1 && l.token(l.at-1).kind != newline && l.textOf(t) == "..." && !l.bare:
		// MATLAB continues a line so.
		l.at += 2
	default:
		return l.item()
	}
	return true
}

func (l *listing) item() bool {
	t := l.peek()
	if !l.blank && (l.cells || !t.spaced && !l.token(l.at-1).kind.in(")]}")) && !l.bare || !l.blank && l.bare && l.cells {
		l.unexpected()
	}
	if !l.blank && l.bare && !t.spaced {
		return false
	}
	text := l.scalar(l.cells || l.broken)
	if text == "" && l.bare {
		return false
	}
	if text != "" {
		if len(text) > 1 && !isDigits(text) && !isEntry(text) && !l.mayBeHex(text) {
			l.notAnEntry(t.from, text)
		}
		l.add(text, t.from)
		return true
	}
	v := l.operand()
	if quoted := t.kind.in(`"'`); quoted && v.kind == vector && len(v.rows) == 1 && len(v.rows[0].ids) == 1 {
		// Quoted runs of digits are rows, unless their list is itself one.
		text = l.known[v.rows[0].ids[0]].text
		l.add(text, t.from)
		if len(text) > 1 {
			l.endLine(false)
			l.blank = false
		}
		return true
	}
	if slices.ContainsFunc(l.run.ids, func(id id) bool { return l.known[id].text == "" }) {
		l.fail(l.run.at, missingEntry)
	}
	if v.kind < vector {
		l.notAnEntry(t.from, l.textOf(t))
	}
	// Only MATLAB and Julia put variables side by side with no comma, and there they are blocks.
	l.value.blocks = l.value.blocks || v.from != nil && !l.blank || l.run.ids != nil
	l.endRun()
	l.line, l.blank, l.value.kind = append(l.line, v), false, list
	l.value.from = append(l.value.from, v.from...)
	return true
}

// mayBeHex lets a word such as ff be a byte only in a text where a number looks like one.
func (r *reader) mayBeHex(text string) bool {
	return len(text)%2 == 0 && span(text, isHex) == len(text) && (isDigit(rune(text[0])) || r.hasHex)
}

func (l *listing) add(text string, at int32) {
	if l.run.ids == nil {
		l.run.at = at
	}
	l.run.ids, l.blank = append(l.run.ids, l.intern(text, at)), false
}

func (l *listing) endRun() {
	if l.run.ids != nil {
		l.value.blocks = l.value.blocks || l.value.kind == list
		l.line, l.value.rows = append(l.line, value{kind: matrix, at: l.run.at, rows: []row{l.run}}), append(l.value.rows, l.run)
		l.run = row{}
	}
}

func (l *listing) endLine(explicit bool) {
	if l.blank && l.cells {
		l.add("", l.peek().from)
	}
	l.endRun()
	if l.line != nil {
		l.value.blocks = l.value.blocks || l.value.kind == list && l.value.rows != nil
		l.value.lines = append(l.value.lines, l.line)
	}
	// A comma may start the next line.
	l.line, l.blank, l.cells, l.divided = nil, explicit || l.peek().kind != ',', false, l.divided || explicit
}
