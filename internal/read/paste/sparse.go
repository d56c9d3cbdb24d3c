package paste

import (
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
)

// nonzero is an entry of a sparse matrix, with its row and column from 0.
type nonzero struct {
	i, j int
	entry
}

func (r *reader) finishSparse(k, n int, entries []nonzero) {
	r.settleField()
	if min(k, n) < 1 {
		r.fail(r.start, "a matrix needs at least one row and one column")
	}
	r.refuse(nowhere, r.admit(min(k, n), max(k, n)))
	for range k {
		if r.problem == nil {
			r.rows = append(r.rows, make([]byte, n))
		}
	}
	for _, e := range entries {
		switch {
		case r.problem != nil:
		case min(e.i, e.j) < 0 || e.i >= k || e.j >= n:
			r.fail(e.at, "this entry lies outside the %d × %d matrix", k, n)
		case r.rows[e.i][e.j] != 0:
			r.fail(e.at, "this place has an entry already; give each once")
		default:
			r.rows[e.i][e.j] = r.evaluate(e.entry)
		}
	}
}

// integers reads a line of whole numbers, or returns nil.
func (r *reader) integers() (numbers []int) {
	for r.at = r.nextLine(r.at); r.peek().kind != newline; r.at++ {
		if !isDigits(r.textOf(r.peek())) {
			return nil
		}
		numbers = append(numbers, small(r.textOf(r.peek())))
	}
	return numbers
}

// lastEntry reads the entry that ends a line.
func (r *reader) lastEntry() entry {
	e := entry{at: r.peek().from}
	e.text = r.scalar(false)
	if r.peek().kind != newline {
		r.unexpected()
	}
	return e
}

// matrixMarket reads the exchange format: a banner, the size, and the entries by place or by column.
func (r *reader) matrixMarket() bool {
	const within = 200
	head := r.text[:min(len(r.text), within)]
	at := strings.Index(head, "MatrixMarket")
	if at < 0 {
		at = strings.Index(head, "matrix coordinate")
	}
	if at < 0 || !strings.Contains(r.text[:at], "%") {
		return false
	}
	r.form, r.start = "a Matrix Market file", r.token(r.nextLine(0)).from
	banner, _, _ := strings.Cut(r.text[at:], "\n")
	kinds := strings.Fields(strings.ToLower(banner))
	if len(kinds) != 5 || kinds[1] != "matrix" || !among(kinds[2], "coordinate array") || !among(kinds[3], "integer unsigned-integer real pattern") || kinds[4] != "general" {
		r.fail(int32(at), "%s is not read; write a general matrix of integers, by coordinate or as an array", fault.Quote(strings.Join(kinds[1:], " ")))
		return true
	}
	size, placed := r.integers(), kinds[2] == "coordinate"
	if !placed && len(size) == 2 {
		size = append(size, size[0]*size[1])
	} else if !placed || len(size) != 3 {
		r.fail(r.start, "this line should give the rows, the columns and, by coordinate, the number of entries")
		return true
	}
	var entries []nonzero
	for r.at = r.nextLine(r.at); r.problem == nil && r.at < r.end-1; r.at = r.nextLine(r.at) {
		e := nonzero{len(entries) % max(size[0], 1), len(entries) / max(size[0], 1), entry{"1", r.peek().from}}
		if placed {
			place, found := r.accept("##")
			if !found {
				r.fail(e.at, "this line should start with a row and a column, from 1")
				return true
			}
			e.i, e.j = place[0]-1, place[1]-1
		}
		if kinds[3] != "pattern" || r.peek().kind != newline {
			e.entry = r.lastEntry()
		}
		entries = append(entries, e)
	}
	if len(entries) != size[2] {
		r.fail(r.start, "the file has %s, and this line says %d; part of it may be missing", Counted(len(entries), "entry"), size[2])
	}
	r.finishSparse(size[0], size[1], entries)
	r.orient()
	return true
}

// alist reads MacKay's format: the size, the largest weights, the weight of each column and row,
// and then the places of the ones by column and again by row, from 1 and perhaps padded with zeros.
func (r *reader) alist() bool {
	size, most := r.integers(), r.integers()
	if len(size) != 2 || len(most) != 2 || size[0] < 3 {
		return false
	}
	weights := [][]int{r.integers(), r.integers()}
	if len(weights[0]) != size[0] || len(weights[1]) != size[1] {
		return false
	}
	r.form, r.start = "an alist file", r.token(r.nextLine(0)).from
	var ones [2][]nonzero
	for side := range ones {
		for line, weight := range weights[side] {
			from := r.at
			at, places := r.token(r.nextLine(from)).from, r.integers()
			if weight == 0 && slices.ContainsFunc(places, func(place int) bool { return place != 0 }) {
				// Without padding, a weight of 0 has an empty line.
				r.at, places = from, nil
			}
			places = slices.DeleteFunc(places, func(place int) bool { return place == 0 })
			if len(places) != weight {
				r.fail(at, "by the weights above, this line of the alist should have %s", Counted(weight, "place"))
			}
			for _, place := range places {
				pair := [2]int{line, place - 1}
				ones[side] = append(ones[side], nonzero{pair[1-side], pair[side], entry{"1", at}})
			}
		}
	}
	r.finishSparse(size[1], size[0], ones[0])
	byColumn := r.rows
	r.rows = nil
	r.finishSparse(size[1], size[0], ones[1])
	if r.nextLine(r.at) < r.end-1 || !slices.EqualFunc(byColumn, r.rows, slices.Equal) {
		r.fail(r.start, "the lists by column and by row of this alist disagree, or more follows them")
	}
	if r.problem == nil && r.Role == "" && r.roles == nil {
		if r.tall() || !startsWithIdentity(code.Transpose(r.rows)) {
			r.fail(r.start, "an alist usually holds a parity-check matrix, but not always; set role to check or to generator")
		}
		r.note("The alist starts with an identity matrix, so it is read as a generator. If it is a parity-check matrix, set role to check.")
	}
	r.orient()
	return true
}

// coordinates reads "(i, j) value" on each line, as SciPy prints from 0, and MATLAB and Octave from 1.
func (r *reader) coordinates() bool {
	const mostTitles, longestTitle = 8, 40
	var entries []nonzero
	var size []int
	fromOne, least, k, n := false, tooLarge, 0, 0
	for r.at = r.nextLine(0); r.problem == nil && r.at < r.end-1; r.at = r.nextLine(r.at) {
		from := r.at
		place, found := r.accept("(#,#)")
		if found && (r.peek().kind == number || r.takes("->") || entries != nil) {
			fromOne = r.token(r.at-1).kind == '>' || !r.token(from+3).spaced
			entries, least = append(entries, nonzero{place[0], place[1], r.lastEntry()}), min(least, place[0], place[1])
			continue
		}
		if entries != nil {
			r.fail(r.token(from).from, "this line is not like (0, 2) 1; if part of the matrix is left out, print it in full, in SciPy with toarray()")
		} else if len(r.remarks) > mostTitles || r.lineEnd(from)-from > longestTitle || r.token(from).kind.in("0[") {
			return false
		}
		r.at = r.lineEnd(from)
		for i := from; i < r.at; i++ {
			if end, numbers := r.match(i, "shape(#,#) rows=#,cols=#"); end > 0 {
				size = numbers
			}
		}
		if !r.matches(from, "<compressed compressed <coordinate with#stored coordsvalues~") {
			r.skip(remark{from: from, to: r.at, quiet: r.matches(from, "@=~")})
		}
	}
	if entries == nil {
		return false
	}
	r.form, r.start = "a list of entries by place", entries[0].at
	if fromOne == (least == 0) && (fromOne || size == nil) {
		r.fail(r.start, "it is unclear whether these places count from 0 or from 1; print the matrix in full")
	}
	for at := 0; fromOne && at < len(entries); at++ {
		entries[at].i, entries[at].j = entries[at].i-1, entries[at].j-1
	}
	if size == nil {
		for _, e := range entries {
			k, n = max(k, e.i+1), max(n, e.j+1)
		}
		size = []int{k, n}
		r.note("The list does not give the size, so it is taken as %d × %d. Any last rows or columns of zeros are missing.", size[0], size[1])
	}
	r.finishSparse(size[0], size[1], entries)
	// Here a line is a single entry.
	r.checkRemarks(1)
	r.orient()
	return true
}
