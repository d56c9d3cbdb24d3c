package paste

import (
	"slices"

	"github.com/srr/srr/internal/engine/code"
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
		earlier.used = earlier.used || built && (earlier.name != "G" || name == "G")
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
	// A program may print the matrix that it has just been given.
	left := slices.DeleteFunc(slices.Clone(d.results), func(r *result) bool { return r.used })
	left = slices.CompactFunc(left, func(a, b *result) bool { return sameRows(a.rows, b.rows) })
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
