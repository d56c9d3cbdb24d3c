package paste

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

// remark is text around the matrix. What it says of the field, the size and the role is heard, and
// the rest is skipped if it could not have been a row.
type remark struct {
	from, to int
	rest     []int // the tokens that said nothing
	// problem is why it could not be read as part of the matrix, or nil.
	problem *problem
	// quiet is for text that is known to be no row, such as the left side of an assignment.
	quiet bool
}

// These keep the work on a long text that is no matrix short.
const mostRemarks, mostHeard = 1000, 100_000

func (r *reader) skip(m remark) {
	m.rest = r.hear(m.from, m.to)
	r.remarks = append(r.remarks, m)
	if len(r.remarks) > mostRemarks {
		r.failAtFirstRow("more than %d lines are not part of a matrix; paste the matrix alone", mostRemarks)
	}
}

func (r *reader) hearComments() {
	for from := r.end; from < len(r.tokens) && r.problem == nil; from = r.lineEnd(from) + 1 {
		t, text := r.tokens[from], r.text[r.tokens[from].from:r.token(r.lineEnd(from)).from]
		// Such a value would hide the rest of its row.
		cell := text[:span(text, func(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune(`,;|"`, c) })]
		if sheet.IsError(cell) || len(cell) > 2 && strings.Trim(cell, "#") == "" && !t.spaced {
			r.fail(t.from, "%s is a spreadsheet error, not a number; correct that cell", fault.Quote(cell))
		}
		r.hear(from, r.lineEnd(from))
	}
}

// hear takes the facts from some tokens, and returns the other tokens.
func (r *reader) hear(from, to int) (rest []int) {
	r.heard += to - from + 1
	if r.heard > mostHeard {
		r.insist(func() {
			r.fail(r.token(from).from, "there are more than %d words and signs beside any matrix; paste the matrix alone", mostHeard)
		})
	}
	if from >= to || r.problem != nil {
		return nil
	}
	defer func(at int) { r.at = at }(r.at)
	r.hearRole(from, to)
	for r.at = from; r.at < to && r.problem == nil; {
		if r.takes("generatorpolynomial checkpolynomial") {
			// That belongs to a cyclic code, and not to the field.
			r.takes(": = is")
			r.take("\n")
			r.scalar(false)
		} else if !r.sizePhrase(r.at == from) && !r.fieldPhrase() {
			rest = append(rest, r.at)
			r.at++
		}
	}
	return rest
}

const parameters = "[#,#] [#,#,#] (#,#) (#,#,#)"

// sizePhrase reads the headings that tools print above a matrix.
func (r *reader) sizePhrase(startsLine bool) bool {
	from, at := r.at, r.peek().from
	if size, found := r.accept("matrix:#*#~ matrix:#x#~ #by#densematrices #x#densematrix"); found {
		r.sizes = append(r.sizes, [2]int(size))
	} else if end, size := r.match(from, "#*#@"); end > 0 && startsLine {
		// Julia and MATLAB go on with the type.
		r.sizes, r.at = append(r.sizes, [2]int(size)), r.lineEnd(from)
	} else if end, size := r.match(from, "[#]:[#,#,#] [#]:[#,#]"); end > 0 {
		// codetables.de numbers the steps of a construction, and the matrix must be that of each.
		r.sizes, r.at = append(r.sizes, [2]int{size[2], size[1]}), end
	} else if end, size := r.match(from, parameters); end > 0 {
		if startsLine && r.matches(r.lineEnd(from)+1, "generatormatrix:") {
			r.sizes = append(r.sizes, [2]int{size[1], size[0]})
		}
		if after, q := r.match(end, "_#^# _{#^#} _# _{#}"); after > 0 {
			r.nameField(power(q), at)
			r.at = after
		}
	} else if end, size := r.match(from, "k=#m=#w=#"); end > 0 && slices.ContainsFunc(r.roles, func(m roleMention) bool { return m.role == code.Parity }) {
		r.nameField(power([]int{2, size[2]}), at)
		r.sizes, r.matlab, r.at = append(r.sizes, [2]int{size[1], size[0]}), true, end
	}
	return r.at > from
}

// headingWords add nothing to what has been heard.
const headingWords = "a an the of over with is in code linear cyclic binary generator coding distribution matrix parity check array elements dense full matrixspace last rows g t h m ans"

const mostListed = 10

// checkRemarks refuses any that may be a damaged row of some width, and lists those that were not understood.
func (r *reader) checkRemarks(width int) {
	var listed []string
	skipped := 0
	for _, m := range r.remarks {
		w := r.weigh(m.rest, width)
		if w.run >= max(width, 2) || !m.quiet && w.isDamagedRow(width) {
			r.rejectRemark(m)
		}
		if !w.unknown || m.quiet {
			continue
		}
		skipped++
		if skipped <= mostListed {
			line, _ := r.place(r.tokens[m.from].from)
			listed = append(listed, fmt.Sprintf("line %d, %s", line, fault.Quote(r.between(m.from, m.to))))
		}
	}
	if skipped > mostListed {
		listed = append(listed, fmt.Sprint("and ", skipped-mostListed, " more"))
	}
	if skipped > 0 {
		r.note("Skipped as no part of the matrix: %s.", strings.Join(listed, "; "))
	}
}

func (r *reader) rejectRemark(m remark) {
	r.problem = cmp.Or(r.problem, m.problem)
	r.fail(r.tokens[m.from].from, "this line has a row's entries among other words; put a remark after #, and a label in a cell of its own")
}

// failAtFirstRow prefers the problem of a remark that has entries side by side, or in brackets.
func (r *reader) failAtFirstRow(format string, args ...any) {
	for _, m := range r.remarks {
		if w := r.weigh(m.rest, 0); m.problem != nil && (w.run > 1 || w.entries > 0 && strings.ContainsAny(r.between(m.from, m.to), "[&")) {
			r.rejectRemark(m)
		}
	}
	r.fail(nowhere, format, args...)
}

// weight says how much a remark looks like a row.
type weight struct {
	// Of its items, some are entries, and some are words of three letters or more.
	items, entries, words int
	// run is the most entries side by side, leading those at its start, and trailing those at its end.
	run, leading, trailing int
	// numbers counts those that are neither in a date nor assigned, even within an entry. worded means that some word has two letters.
	numbers         int
	worded, unknown bool
}

func (w weight) isDamagedRow(width int) bool {
	return w.numbers > 1 && !w.worded || w.leading >= min(width, 2) || width == 1 && w.trailing > 0 ||
		w.items >= width && 2*w.entries >= width && (w.entries > w.words || w.leading > 0 && w.items == width && w.entries == w.words)
}

func (r *reader) weigh(tokens []int, width int) (w weight) {
	probe := r.probe(0)
	for _, i := range tokens {
		if i < probe.at {
			continue
		}
		probe.at = i
		if !r.token(i+1).spaced && !r.token(i+2).spaced && probe.takes("#-#-# #/#/# #.#.# #:#:# #:#") {
			w.unknown, w.trailing = true, 0
			continue
		}
		if end, size := r.match(i, parameters); end > 0 && size[0] == width && size[1] <= width {
			probe.at, w.trailing = end, 0
			continue
		}
		t, text := r.tokens[i], probe.scalar(false)
		if t.kind == '.' && t.spaced {
			text = "0"
		}
		for _, part := range r.tokens[i:max(probe.at, i+1)] {
			if part.kind == number && r.token(i-1).kind != '=' {
				w.numbers++
			}
			w.worded = w.worded || part.kind == word && part.to-part.from > 1 && !isSymbol(r.textOf(part))
		}
		switch count := r.entriesIn(text); {
		case count > 0:
			w.items, w.entries, w.trailing = w.items+count, w.entries+count, w.trailing+count
			w.unknown = w.unknown || t.kind == number && r.roles == nil
		case t.kind.in("0wm"):
			w.items, w.trailing = w.items+1, 0
			w.words += min(utf8.RuneCountInString(r.textOf(t))/3, 1)
			w.unknown = w.unknown || !among(strings.ToLower(r.textOf(t)), headingWords) && (t.kind != number || r.roles == nil)
		case t.kind.in("=:"):
			w.trailing = 0
		case !t.kind.in(".,;()[]{}<>-_|*^`"):
			w.unknown = true
		}
		w.run = max(w.run, w.trailing)
		if w.entries == w.items {
			w.leading = w.run
		}
	}
	return w
}

// entriesIn counts the entries that a text could be in the matrix that was read. Before one is, any number counts.
func (r *reader) entriesIn(text string) int {
	pieces := r.packing.digits(text)
	if pieces == nil && isEntry(text) {
		pieces = []string{text}
	} else if pieces == nil && len(text) == 2 && r.hasHex && r.mayBeHex(text) {
		return 1
	}
	for _, piece := range pieces {
		for _, t := range parseTerms(piece) {
			if t.symbol != "" && t.symbol != r.generator && gapField(t.symbol) == 0 || r.field != nil && (t.coefficient < 0 || t.coefficient >= r.field.Q) {
				return 0
			}
		}
	}
	return len(pieces)
}
