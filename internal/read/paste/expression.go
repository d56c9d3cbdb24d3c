package paste

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// The brackets and calls of all the tools are one language:
//
//	expression = operand {"*" operand}
//	operand    = (scalar | variable | call | list) {"'" | ".T" | "." call}
//	list       = opening {entry | operand | "," | "&" | "|" | ";" | "\\" | newline} closing

type valueKind int

const (
	nothing valueKind = iota
	scalar
	// symbol is a generator or an indeterminate, and opaque is whatever was not understood.
	symbol
	opaque
	// ring is a field, or a space of matrices over one. unit is its 1.
	ring
	unit
	// vector is entries in one pair of brackets. Its rows are its lines, which matter only if it stands alone.
	vector
	// list is brackets around other values, which the place where it is used will interpret.
	list
	matrix
)

type value struct {
	kind valueKind
	at   int32
	text string
	rows []row
	// lines has a list's items, by line or by semicolon. blocks means that they cannot be rows.
	lines  [][]value
	blocks bool
	// nested marks a list of rows, which is never a block. byColumn marks R's c(…).
	nested, byColumn bool
	computed         bool
	role             string
	size             []int
	from             []string // the variables that it was built from
	why              *problem
}

func (r *reader) expression() value {
	v := r.operand()
	for r.problem == nil && r.peek().kind == '*' {
		at := r.peek().from
		r.at++
		other := r.operand()
		if isUnit(v) {
			v, other = other, v
		}
		if !isUnit(other) || v.kind < vector {
			r.fail(at, `"*" computes with the matrix; paste the result instead`)
		}
		v, r.reduces = r.matrixOf(v), true
	}
	return v
}

// isUnit knows One(F), and GAP's Z(2) and Z(q)^0.
func isUnit(v value) bool {
	base, power, _ := strings.Cut(v.text, "^")
	return v.kind == unit || v.kind == scalar && (v.text == "Z(2)" || gapField(base) > 0 && power == "0")
}

const transposeMarks = `^t ^{t} ^\top ^{\top}`

func (r *reader) operand() value {
	v := r.primary()
	for r.problem == nil && v.kind >= ring {
		t := r.peek()
		switch {
		case v.kind == ring && (t.kind == '(' && !t.spaced || t.kind == '!'):
			r.take("!")
			v = r.convert(v, r.primary())
		case v.kind >= vector && (t.kind == '\'' && !t.spaced && r.quote != '\'' && r.take("'") || r.takes(".' .t "+transposeMarks)):
			v = r.transpose(v)
		case t.kind == '.' && !t.spaced && r.matches(r.at, ".@( .primitive_element") && !r.token(r.at+1).spaced:
			r.at++
			v = r.call("."+r.textOf(r.peek()), []value{v})
		case t.kind == '%' && v.kind >= vector:
			r.at++
			v = r.modulo(v, r.operand())
		default:
			return v
		}
	}
	return v
}

// typeNames stand before a literal in Go, Java, Rust and Julia, and do not change it.
var typeNames = "new@[][] [][]@ [#][#]@ vec! array! " + everyForm("bool int int# uint#", "[")

func (r *reader) primary() value {
	if r.peek().kind.in("[w") && r.takes(typeNames) && r.token(r.at-1).kind == '[' {
		r.at--
	}
	t := r.peek()
	if closer := closerOf(t.kind); closer != 0 {
		if _, closed := r.partner[r.at]; !closed {
			r.fail(t.from, "this bracket is not closed; part of the matrix may be missing")
		}
		r.at++
		return r.list(closer)
	}
	if r.take("<") {
		return r.list('>')
	}
	if r.quote == 0 && r.take(`"'`) {
		r.quote = t.kind
		defer func() { r.quote = 0 }()
		return r.list(t.kind)
	}
	if r.takes("linearcode<") {
		return r.magmaCode(t.from)
	}
	if text := r.scalar(false); text != "" {
		return value{kind: scalar, at: t.from, text: text}
	}
	if t.kind != word {
		r.unexpected()
		return value{}
	}
	name := r.textOf(t)
	if v, found := r.variables[name]; found && !(v.kind == opaque && r.token(r.at+1).kind == '(') {
		if v.kind == opaque {
			r.fail(t.from, "%s was not understood: %s", fault.Quote(name), v.why.err.Message)
		}
		r.at++
		v.at, v.from, v.rows = t.from, []string{name}, slices.Clip(v.rows)
		return v
	}
	for among(name, modules) && r.matches(r.at+1, ".@") {
		r.at += 2
		name = r.textOf(r.peek())
	}
	return r.call(name, nil)
}

func (r *reader) unexpected() {
	switch t := r.peek(); {
	case t.kind == ellipsis:
		r.fail(t.from, "part of the matrix is left out here; print it in full, in NumPy with np.set_printoptions(threshold=sys.maxsize)")
	case t.kind == newline:
		r.fail(t.from, "the text ends too soon here; part of the matrix may be missing")
	case t.kind.in(")]}"):
		r.fail(t.from, "this bracket closes nothing; part of the matrix may be missing")
	case t.kind == '.' && r.token(r.at+1).kind == word:
		r.unknownFunction(t.from, "."+r.textOf(r.token(r.at+1)))
	default:
		r.notAnEntry(t.from, r.textOf(t))
	}
}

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

// matrixOf interprets a value as a matrix: a list is of rows if it can be, and otherwise of blocks.
func (r *reader) matrixOf(v value) value {
	items := slices.Concat(v.lines...)
	switch {
	case r.problem != nil:
	case v.kind < vector || items == nil && v.rows == nil:
		r.fail(v.at, "a matrix is expected here")
	case v.kind != list:
	case !v.blocks && !slices.ContainsFunc(items, func(item value) bool { return item.kind != vector }):
		rows := make([]row, len(items))
		for i, item := range items {
			rows[i] = flat(item)
		}
		v = value{kind: matrix, at: v.at, rows: rows, nested: len(rows) > 1, from: v.from}
	case len(items) == 1:
		v = r.matrixOf(items[0])
	default:
		var lines []value
		for _, line := range v.lines {
			lines = append(lines, r.join(line, true))
		}
		if at := slices.IndexFunc(items, func(item value) bool { return r.matrixOf(item).nested }); at >= 0 {
			r.fail(items[at].at, "there are several matrices here; paste one whole matrix")
		}
		v = r.join(lines, false)
	}
	v.lines = nil
	return v
}

func flat(v value) row {
	whole := row{at: v.at}
	for _, line := range v.rows {
		whole.ids = append(whole.ids, line.ids...)
	}
	return whole
}

// rectangle is matrixOf for a matrix that is computed with.
func (r *reader) rectangle(v value) value {
	v = r.matrixOf(v)
	for _, row := range v.rows {
		if len(row.ids) != len(v.rows[0].ids) {
			r.fail(row.at, unevenRow, counted(len(row.ids), "entry"), len(v.rows[0].ids))
		}
	}
	v.computed, v.role = true, ""
	return v
}

// spend counts the entries that are computed, so that a short text cannot ask for endless work.
func (r *reader) spend(k, n int) bool {
	r.computed += k * n
	r.insist(func() {
		r.refuse(nowhere, cmp.Or(code.CheckSize(min(k, n), max(k, n)), limit.MatrixCells.Check(inField, r.computed)))
	})
	return r.problem == nil
}

// join puts matrices side by side, or each below the last.
func (r *reader) join(parts []value, beside bool) value {
	joined := value{kind: matrix, computed: len(parts) > 1 && beside}
	for i, part := range parts {
		part = r.matrixOf(part)
		if joined.computed {
			part = r.rectangle(part)
		}
		if r.problem != nil || part.computed && !r.spend(len(part.rows), len(part.rows[0].ids)) {
			return value{}
		}
		joined.from = append(joined.from, part.from...)
		switch {
		case i == 0 || !beside:
			joined.rows = append(joined.rows, part.rows...)
		case len(part.rows) != len(joined.rows):
			r.fail(part.at, "these columns have %s, and the ones before have %d", counted(len(part.rows), "row"), len(joined.rows))
		default:
			for i, row := range joined.rows {
				joined.rows[i].ids = slices.Concat(row.ids, part.rows[i].ids)
			}
			r.spend(len(joined.rows), len(joined.rows[0].ids))
		}
		joined.at = parts[0].at
	}
	return joined
}

func (r *reader) transpose(v value) value {
	v = r.rectangle(v)
	if r.problem != nil || !r.spend(len(v.rows), len(v.rows[0].ids)) {
		return value{}
	}
	columns := make([]row, len(v.rows[0].ids))
	for j := range columns {
		columns[j].at = v.at
		for _, row := range v.rows {
			columns[j].ids = append(columns[j].ids, row.ids[j])
		}
	}
	v.kind, v.rows = matrix, columns
	return v
}

// column reads Maple's <a, b>, whose items stand below each other.
func (r *reader) column(v value) value {
	if v.kind == list {
		return r.join(slices.Concat(v.lines...), false)
	}
	return r.transpose(value{kind: vector, at: v.at, rows: []row{flat(v)}})
}

// fold gives a value k rows and n columns, either of which may be 0 for what follows from the other.
func (r *reader) fold(v value, k, n int) value {
	isFlat := v.kind == vector
	v = r.matrixOf(v)
	all := flat(v).ids
	if r.problem != nil || k == 0 && n == 0 {
		return v
	}
	if k == 0 {
		k = len(all) / n
	} else if n == 0 {
		n = len(all) / k
	}
	if k*n != len(all) || !isFlat && len(v.rows) > 1 && len(v.rows) != k {
		r.fail(v.at, "%s do not fill the stated %d × %d matrix", counted(len(all), "entry"), k, n)
		return v
	}
	if isFlat || len(v.rows) == 1 {
		v.kind, v.rows, v.computed = matrix, nil, true
		for ids := range slices.Chunk(all, n) {
			v.rows = append(v.rows, row{v.at, ids})
		}
	}
	return v
}
