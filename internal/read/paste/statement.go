package paste

import (
	"slices"

	"github.com/srr/srr/internal/ground/fault"
)

func (d *document) statement() {
	from, known := d.at, d.facts
	name := d.target()
	valueAt := d.at
	if name != "" && d.peek().kind == newline {
		d.skip(remark{from: from, to: valueAt, quiet: true})
		d.open, d.pending = nil, name
		return
	}
	v := d.rightSide()
	if end, size := d.match(valueAt-7, "[#][#]="); end == valueAt && name != "" {
		v = d.fold(v, size[0], size[1])
	}
	if v.kind == scalar && name == "" {
		d.notAnEntry(v.at, v.text)
	}
	if v.kind == list {
		v = d.matrixOf(v)
	}
	d.tail(v)
	if d.problem != nil {
		d.facts = known
		d.passOver(from, valueAt, name)
		return
	}
	if !d.matches(from, "@=") {
		// Part of a matrix may be assigned to. And α^2 = α + 1 gives no value to α.
		d.refuseTouch(from, valueAt)
		if v.kind == scalar && !d.matches(valueAt-2, "@=") {
			name = ""
		}
	}
	if valueAt > from {
		d.skip(remark{from: from, to: valueAt, quiet: true})
	}
	d.keep(v, name)
}

// target reads what stands before the value: a name and an equals sign, or a title. The name is the
// last word before any subscript, power or type.
func (d *document) target() (name string) {
	from := d.at
	if row := d.probe(from); row.take(".[") || isEntry(row.scalar(false)) && (row.peek().kind == ',' || row.peek().spaced && (row.take(".") || isEntry(row.scalar(false)))) {
		return ""
	}
	sign := d.skipTo(from, "=;b")
	// Commands such as "clc; clear;" may come first.
	for d.token(sign).kind == ';' && d.token(sign-1).kind == word && d.token(sign+1).kind == word {
		sign = d.skipTo(sign+1, "=;b")
	}
	if d.token(sign).kind == '=' && sign > from && (sign < from+2 || !d.matches(sign-2, "where")) {
		if d.skipTo(from, "wm") > sign {
			return ""
		}
		name, d.at = "=", sign+1
		for i := from; i < sign && !d.token(i).kind.in("<^_") && (d.token(i).kind != ':' || i > from+1); i = d.skipTo(i+1, "w<^_:") {
			if d.token(i).kind == word {
				name = d.textOf(d.token(i))
			}
		}
		return name
	}
	for d.peek().kind == word && d.variables[d.textOf(d.peek())].kind == nothing && !d.fieldPhrase() {
		d.at++
	}
	titled := d.take(":") || d.at > from && d.matches(d.at-1, "matrix is")
	if !titled || d.at == from+1 && !d.matches(from, "g: generator: matrix") || !d.peek().spaced || !d.peek().kind.in("[0") || !d.matches(d.at-2, "matrix: generator: g: is: ): @matrix @is") {
		d.at = from
	}
	return ""
}

// rightSide reads an expression, or entries with no brackets around them.
func (d *document) rightSide() value {
	from := d.at
	var v value
	if !d.peek().kind.in("0.|&,") {
		v = d.expression()
		if v.kind != scalar || d.problem != nil {
			return v
		}
		d.at = from
	}
	bare := d.list(newline)
	if len(bare.rows) != 1 || len(bare.rows[0].ids) == 1 && d.peek().kind == '*' {
		d.at = from
		return d.expression()
	}
	ids := bare.rows[0].ids
	if text := d.known[ids[0]].text; len(ids) == 1 && (d.token(from-1).kind == '=' || isSymbol(text)) {
		return value{kind: scalar, at: bare.at, text: text}
	}
	// Different letters side by side are a header.
	symbols := map[string]bool{}
	for _, id := range ids {
		if text := d.known[id].text; !isSymbol(text) || gapField(text) > 0 || symbols[text] {
			return bare
		}
		symbols[d.known[id].text] = true
	}
	d.notAnEntry(bare.at, d.known[ids[0]].text)
	return bare
}

// tail reads what may follow a value, up to the end of its statement.
func (d *document) tail(v value) {
	for d.problem == nil && !d.peek().kind.in("\n;b") {
		from := d.at
		if d.takes("where") || v.kind == vector && d.peek().kind.in("[({") && d.token(from-1).kind.in("])},") && d.token(d.partner[from]+1).kind != word && d.token(from+1).kind != word {
			return
		}
		if d.take(".,:") && (d.peek().kind.in("\n;bw") || v.kind == vector && d.token(from).kind == ',') {
			continue
		}
		if size, found := d.accept("_{#*#}"); found {
			d.sizes = append(d.sizes, [2]int(size))
		} else if !d.takes("//matrixform //tableform") && !d.aside() {
			d.at = from
			d.unexpected()
		}
	}
}

// aside reads a phrase that names the field, such as "over GF(3)", "(mod 3)" or "\in F_4^{2 \times 3}".
func (r *reader) aside() bool {
	from := r.at
	bracketed := r.take("(")
	if !r.fieldPhrase() && (!r.takes(`over in \in`) || !r.fieldPhrase()) || bracketed && !r.take(")") {
		r.at = from
		return false
	}
	r.takes("^{#*#} ^{@*@}")
	return true
}

// asideEnd returns the end of such a phrase at i, or 0.
func (r *reader) asideEnd(i int) int {
	defer func(at int) { r.at = at }(r.at)
	r.at = i
	if r.aside() {
		return r.at
	}
	return 0
}

// passOver makes a remark of a statement that was not understood, if it cannot change the matrix.
func (d *document) passOver(from, valueAt int, name string) {
	m := remark{from: from, to: d.skipTo(from, ""), problem: d.problem}
	if name != "" {
		m.to = d.skipTo(valueAt, ";")
	}
	if end, _ := d.match(m.to-3, "generatorpolynomial:~ checkpolynomial:~"); end > 0 {
		m.to = d.lineEnd(min(end, d.end-1))
	}
	worded := slices.ContainsFunc(d.tokens[from:m.to], func(t token) bool { return t.kind == word })
	for i, t := range d.tokens[from:m.to] {
		_, paired := d.partner[from+i]
		if t.kind.in("[]{}") && !paired || !worded && (t.kind == ellipsis || t.kind.in("()") && !paired) || t.kind == '(' && !paired && from+i+1 == m.to {
			return
		}
	}
	if d.problem.certain {
		return
	}
	d.problem = nil
	d.refuseTouch(from, m.to)
	if d.problem != nil && d.token(valueAt).kind == '[' {
		d.problem = m.problem
	}
	if isProse := d.matches(valueAt, "@@"); d.matches(from, "@=") && !isProse {
		d.variables[name] = value{kind: opaque, at: d.token(from).from, text: name, why: m.problem}
	}
	m.quiet = d.matches(from, "import@ from@import using@ loadpackage( pkgload library( with(")
	d.skip(m)
	d.at, d.open = m.to, nil
	if d.results == nil && d.pending != "" && d.weigh(d.remarks[len(d.remarks)-1].rest, 0).unknown {
		d.pending = ""
	}
}

// refuseTouch fails if some tokens use a matrix as a program would, and do not merely speak of it.
func (d *document) refuseTouch(from, to int) {
	for i := from; i < to; i++ {
		t, next := d.token(i), d.token(i+1)
		if t.kind != word || d.variables[d.textOf(t)].rows == nil {
			continue
		}
		if d.token(i-1).kind.in("([=*") || !next.spaced && next.kind.in("(['") || d.matches(i+1, "= += -= *= ^= .@( ) ]") {
			statement := d.between(from, d.skipTo(from, ";"))
			d.fail(t.from, "%s computes with the matrix in a way that is not known here; paste the result instead", fault.Quote(statement))
		}
	}
}
