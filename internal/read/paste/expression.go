package paste

import (
	"slices"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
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
	if v, found := r.variables[name]; found && (v.kind != opaque || r.token(r.at+1).kind != '(') {
		if v.kind == opaque {
			r.fail(t.from, "%s was not understood: %s", fault.Quote(name), v.why.err.Message)
		}
		r.at++
		for _, row := range v.rows {
			r.spend(1, len(row.ids))
		}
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
