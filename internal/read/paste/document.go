package paste

import (
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
)

// document is a matrix as a program prints it, or as it is typed for one:
//
//	document  = { [prompt] (heading | statement | remark) }
//	statement = [target "="] (expression | entries) {phrase}
//
// Statements that give one row each make up a printed matrix. In the end one matrix must be left
// that no other was built from.
type document struct {
	*reader
	// results lists the matrices. open is the printed one that the next row would join, or nil.
	results []*result
	open    *result
	// blocks has the earlier blocks of columns of a printed matrix, which cover columns of them.
	blocks  []value
	columns int
	// typed says to read what stands after prompts, and not what the program answered.
	typed, literalTyped bool
	// pending names the matrix on the next lines.
	pending string
}

type result struct {
	value
	name string
	used bool
}

const prompts = "sage: gap> julia> magma> octave:#> octave> in[#]: in[#]= >>> >> >"

func (r *reader) document() bool {
	fresh := *r
	d := &document{reader: r}
	d.read()
	if d.inSession && (d.results == nil || d.literalTyped && len(d.results[0].rows) < 2) {
		*r = fresh
		d = &document{reader: r, typed: true}
		d.read()
	}
	if d.problem == nil {
		d.finish()
	}
	return true
}

func (d *document) read() {
	d.form, d.variables = "a matrix", map[string]value{}
	for d.problem == nil && d.at < d.end {
		switch startsLine := d.token(d.at-1).kind == newline; {
		case d.take("\n;b"):
		case startsLine && d.peek().kind != number && (d.rule() || d.heading() || d.prompt()):
		default:
			d.statement()
		}
	}
}

// rule skips a line that is only drawn: ---, [--+-], or a fence of Markdown.
func (d *document) rule() bool {
	line := d.tokens[d.at:d.lineEnd(d.at)]
	drawn := !slices.ContainsFunc(line, func(t token) bool { return !t.kind.in("[]|+-=:_`") })
	if drawn && d.skipTo(d.at, "]") == d.at+len(line) && (line[0].kind != '[' || d.partner[d.at] == d.at+len(line)-1) {
		d.at += len(line)
		return true
	}
	return d.takes("```@~")
}

// heading reads what MATLAB, Octave and R put above a block of columns, and what stands before an answer or a row.
func (d *document) heading() bool {
	at := d.peek().from
	numbers, found := d.accept(everyForm("columns#through# columns#and# columns#to# column#", "~ :~") + " [,#]")
	if !found {
		numbers, found = d.accept("[#,]")
		if found && d.open == nil && numbers[0] != 1 || found && d.open != nil && numbers[0] != len(d.open.rows)+1 {
			d.fail(at, "row %d does not come next; part of the matrix is missing", numbers[0])
		}
		return found || d.takes("out[#]: out[#]= [1]:~")
	}
	first := numbers[0]
	for more := numbers; more != nil; more, _ = d.accept("[,#]") {
		numbers = more
	}
	if first != d.columns+1 {
		d.fail(at, "column %d should come next; part of the matrix is missing", d.columns+1)
	}
	if d.open != nil && d.columns > 0 {
		d.blocks, d.results, d.pending = append(d.blocks, d.open.value), d.results[:len(d.results)-1], d.open.name
	}
	d.open, d.columns = nil, numbers[len(numbers)-1]
	return true
}

// prompt passes over a line that was typed, unless those are to be read. It cannot change what was printed.
func (d *document) prompt() bool {
	if !d.takes(prompts) {
		return false
	}
	from, to := d.at, d.skipTo(d.at, "")
	d.inSession = true
	// A row after > is quoted, and not typed.
	if d.typed || from == to || d.peek().kind.in("0.") || d.peek().kind == '[' && d.token(from-1).kind == '>' && d.token(from-2).kind == newline {
		return true
	}
	d.at, d.open = to, nil
	if d.results != nil {
		if d.skipTo(from, "=") < to {
			d.fail(d.token(from).from, "this may change the matrix that was printed above; paste only the final matrix")
		}
		d.skip(remark{from: from, to: to})
		return true
	}
	transposed := d.saysTransposed
	rest := d.hear(from, to)
	d.saysTransposed, d.pending = transposed, ""
	d.literalTyped = d.literalTyped || d.weigh(rest, 0).run > 3
	if last := d.token(to - 1); last.kind == word {
		d.pending = d.textOf(last)
	}
	return true
}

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
	if end, size := d.match(d.skipTo(from, "["), "[#][#]="); end == valueAt && name != "" {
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
	if d.problem != nil && m.problem.at >= d.token(valueAt).from && valueAt > from && d.skipTo(from, "([") > valueAt {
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

// keep records the value of a statement.
func (d *document) keep(v value, name string) {
	switch {
	case v.kind == symbol:
		delete(d.variables, name)
	case name != "":
		d.variables[name] = v
	}
	if v.rows == nil {
		return
	}
	if v.kind == vector && len(v.rows) > 1 {
		v.kind = matrix
	}
	if v.kind == vector && name == "" && d.open != nil && len(v.from) == 0 {
		d.open.rows = append(d.open.rows, v.rows[0])
		d.open.kind = matrix
		if d.open.name != "" {
			d.variables[d.open.name] = d.open.value
		}
		return
	}
	if name == "" {
		name, d.pending = d.pending, ""
		if name != "" {
			d.variables[name] = v
		}
	}
	for _, earlier := range d.results {
		built := slices.Contains(v.from, earlier.name)
		earlier.used = earlier.used || sameRows(earlier.rows, v.rows) || built && (earlier.name != "G" || name == "G")
		if built && name == "" {
			name = earlier.name
		}
	}
	d.results, d.open = append(d.results, &result{value: v, name: name}), nil
	if v.kind == vector {
		d.open = d.results[len(d.results)-1]
	}
	if len(d.results) > mostRemarks {
		d.secondMatrix(d.results[1])
	}
}

func sameRows(a, b []row) bool {
	return len(a) > 1 && slices.EqualFunc(a, b, func(x, y row) bool { return slices.Equal(x.ids, y.ids) })
}

func (d *document) secondMatrix(second *result) {
	for _, m := range d.remarks {
		if w := d.weigh(m.rest, 0); m.problem != nil && m.problem.at > d.results[0].at && w.entries > w.words {
			d.rejectRemark(m)
		}
	}
	d.fail(second.at, "a second matrix seems to start here; paste one matrix, with no text between its rows")
}

func (d *document) finish() {
	left := slices.DeleteFunc(slices.Clone(d.results), func(r *result) bool { return r.used })
	if len(left) == 0 {
		d.failAtFirstRow(noMatrix)
		return
	}
	if len(left) > 1 {
		d.secondMatrix(left[1])
	}
	v := left[0]
	if g := d.variables["G"]; g.kind == opaque && g.at > v.at && d.problem == nil {
		d.problem = g.why
	}
	d.start, d.name = v.at, v.name
	if d.columns > 0 {
		v.value = d.join(append(d.blocks, v.value), true)
		if d.problem == nil && len(v.rows[0].ids) != d.columns {
			d.fail(v.at, "the headings count %d columns, and there are %d; part of the matrix is missing", d.columns, len(v.rows[0].ids))
		}
	}
	if v.role != "" {
		d.roles = []roleMention{{v.role, v.at}}
	} else if v.name == "G" {
		d.roles = append(d.roles, roleMention{code.Generator, v.at})
	}
	d.finishMatrix(v.rows, !v.computed)
}
