package paste

import (
	"slices"
	"strings"

	"github.com/srr/srr/internal/ground/limit"
)

// dropMarkup removes comments, rules and LaTeX, all of which leave the entries alone.
func (r *reader) dropMarkup() {
	for line := range lines(r.tokens) {
		for i, t := range line {
			if t.kind == '#' || t.kind == '%' || t.kind == '/' && line[i+1].kind == '/' {
				discard(line[i:])
				break
			}
		}
		isRule := func(t token) bool { return strings.ContainsRune("[]|+-=:`\n", rune(t.kind)) }
		if strings.ContainsAny(r.text[line[0].from:line[len(line)-1].from], "-=`") && !slices.ContainsFunc(line, func(t token) bool { return !isRule(t) }) {
			discard(line)
		}
	}
	t := r.tokens
	for i := 0; i < len(t); i++ {
		end := 0
		switch t[i].kind {
		case '$':
			if t[i+1].kind != '.' || t[i+1].spaced || t[i+2].kind != number {
				end = i + 1
			}
		case rowBreak:
			if end, _ = r.match(t, i+1, "[ -? # pt/ex/em/mm/cm ]"); end > 0 {
				i++
			}
		case command:
			end = r.dropCommand(i)
		}
		if end > i {
			discard(t[i:end])
			i = end - 1
		}
	}
	r.tokens = compact(t)
}

// dropCommand returns the end of the tokens that belong to the LaTeX command at i.
func (r *reader) dropCommand(i int) int {
	t := r.tokens
	argument := func(at int) int {
		if at < len(t) && t[at].kind == '{' {
			return closing(t[:min(at+2*int(limit.Columns.Max()), len(t))], at)
		}
		return at
	}
	pastFullStop := func(at int) int {
		if at < len(t) && t[at].kind == '.' && !t[at].spaced {
			return at + 1
		}
		return at
	}
	switch name := r.textOf(t[i])[1:]; {
	case r.isGenerator(t[i]):
		return i
	case strings.HasSuffix(name, "dots"):
		t[i].kind = ellipsis
		return i
	case name == "cr":
		t[i].kind = rowBreak
		return i
	case name == "cdot":
		t[i].kind = '.'
		return i
	case name == "oplus":
		t[i].kind = '+'
		return i
	case name == "left" || name == "right" || strings.HasPrefix(strings.ToLower(name), "big"):
		return pastFullStop(min(i+2, len(t)-1))
	case name == "begin":
		if end, _ := r.match(t, i+1, "{ array/tabular }"); end > 0 {
			return argument(end)
		}
		end := argument(i + 1)
		if option, _ := r.match(t, end, "[ @ ]"); option > 0 {
			return option
		}
		return end
	case slices.Contains([]string{"end", "label", "color", "textcolor", "cline", "phantom", "hspace", "tag"}, name):
		return pastFullStop(argument(i + 1))
	case slices.Contains([]string{"bar", "overline", "hat", "widehat", "tilde", "widetilde", "sqrt", "frac"}, name):
		// These change a value, so they stay, to be refused.
		return i
	}
	// The rest is styling: its argument stays, without its braces.
	if end := argument(i + 1); end > i+1 {
		discard(t[end-1 : end])
		return i + 2
	}
	return i + 1
}

// promptLength matches the prompt of an interactive session at the start of a line.
func (r *reader) promptLength(line []token) int {
	end, _ := r.matchAny(line, 0, "sage :", "gap/julia/magma >", "octave : # >", "In [ # ] :", "> >? >?")
	return end
}

// dropPrompts removes what was typed at a prompt if the text also has the output, and otherwise the prompts alone.
func (r *reader) dropPrompts() {
	var typed [][]token
	output, depth := false, 0
	for line := range lines(r.tokens) {
		if line[0].kind == number && depth == 0 {
			output = true
			continue
		}
		prompt := r.promptLength(line)
		if end, _ := r.match(line, 0, "Out [ # ] :"); end > 0 {
			discard(line[:end])
		} else if line[0].kind == ellipsis && depth > 0 && len(typed) > 0 {
			end, _ = r.match(line, 1, ".? :?")
			discard(line[:end])
		}
		if discard(line[:prompt]); prompt == 0 && depth == 0 {
			output = output || r.classify(compact(slices.Clone(line))) == data
			continue
		}
		typed = append(typed, line)
		for _, t := range line {
			if opens(t.kind) {
				depth++
			} else if closes(t.kind) {
				depth = max(depth-1, 0)
			}
		}
	}
	for _, line := range typed {
		if output {
			discard(line)
		}
	}
	r.tokens = compact(r.tokens)
}

// dropWrapping removes the program text around a literal on one line: "G =", "np.array", "dtype=int".
// depth is the number of brackets open before the line. It reports whether the line is an assignment.
func (r *reader) dropWrapping(line []token, depth int) (assigns bool) {
	for i := 0; i < len(line); i++ {
		end := 0
		switch k := line[i].kind; {
		case opens(k):
			depth++
		case closes(k):
			depth--
		case k == '=' && depth <= 0, k == '<' && line[i+1].kind == '-', k == '!' && depth <= 0:
			if k == '<' {
				i++
			}
			discard(line[:i+1])
			assigns = true
			// A lone value, as in "n = 7" or "z = Z(4)", is not the matrix.
			if size := r.expressionLength(line[i+1:], r.isGenerator); size > 0 && (line[i+1+size].kind == newline || line[i+1+size].kind == ';') {
				end = i + 1 + size
			}
		case k == '*':
			end, _ = r.matchAny(line, i, "* One ( )", "* Z ( # ) ^ 0", "* Z ( 2 )")
			if before := line[max(i-1, 0)].kind; before != ']' && before != discarded {
				end = 0
			}
		case k == '.' && i > 0 && closes(line[i-1].kind):
			end, _ = r.match(line, i, ". astype ( @ .? @? )")
		case k == word:
			end = r.wrapperEnd(line, i, depth)
		}
		if end > i {
			discard(line[i:end])
			i = end - 1
		}
	}
	return assigns
}

// wrapperEnd matches the name of a function or type before its bracket, or an argument given by keyword.
func (r *reader) wrapperEnd(line []token, i, depth int) int {
	if end, _ := r.gapElement(line, i); end > 0 || r.changesMatrix(line[i]) {
		return 0
	}
	if depth > 0 {
		if end, _ := r.matchAny(line, i, `@ = "? '? @ .? @? '? "?`, "@ = #"); end > 0 {
			return end
		}
		// The name of a field, as in Matrix(F, …).
		if end, _ := r.match(line, max(i-1, 0), "( @ ,"); end > 0 && r.leadsToBracket(line[i:]) {
			return i + 1
		}
	}
	if end, _ := r.match(line, i, "LinearCode <"); end > 0 {
		if bar := slices.IndexFunc(line[end:], func(t token) bool { return t.kind == '|' }); bar >= 0 {
			return end + bar + 1
		}
	}
	end := i + 1
	for line[end].kind == '.' && line[end+1].kind == word && !r.changesMatrix(line[end+1]) {
		end += 2
	}
	if opens(line[end].kind) && !line[end].spaced {
		return end
	}
	return 0
}

func (r *reader) leadsToBracket(line []token) bool {
	return slices.ContainsFunc(line, func(t token) bool { return t.kind == '[' }) || line[len(line)-2].kind == ','
}

// changesMatrix knows the functions whose result is not their argument. They stay, to be refused.
func (r *reader) changesMatrix(t token) bool {
	return r.is(t, "transpose/TransposedMat/transposed/T/adjoint/eye/identity/IdentityMat/identity_matrix/zeros/ones/kron/hstack/vstack/"+
		"hcat/horzcat/fliplr/flipud/flip/rref/inv/null/reshape/dual/DualCode/CheckMatCode/cbind/c/hammgen")
}
