package paste

import (
	"slices"
	"strings"
)

// shape is a size that the text states. A count of 0 follows from the number of entries.
type shape struct{ rows, columns int }

// findSizes notes the sizes stated away from the entries. A declared one folds a flat list into
// rows, and a printed heading shows whether the whole matrix was copied.
func (r *reader) findSizes() {
	var parameters shape
	for line := range lines(r.tokens) {
		if line[0].kind == number && r.isHeading(line) {
			r.heading = shape{small(r.textOf(line[0])), small(r.textOf(line[2]))}
			discard(line)
			continue
		}
		// Magma prints a code as "[n, k, d] …" above its matrix.
		if end, _ := r.match(line, 0, "Generator matrix : \n"); end > 0 {
			r.heading = parameters
		}
		parameters = shape{}
		if end, numbers := r.match(line, 0, "[ # , # ,? #? ] @"); end > 0 {
			parameters = shape{small(numbers[1]), small(numbers[0])}
		}
		for i, t := range line {
			if t.kind != word {
				continue
			}
			end, numbers := r.match(line, i, "MatrixSpace/KMatrixSpace/RMatrixSpace ( @? , # ,? #? )")
			if end > 0 {
				discard(line[i:end])
			} else {
				end, numbers = r.match(line, i+1, "[ # ] [ # ] =")
			}
			if end > 0 {
				r.declared = shape{small(numbers[0]), small(numbers[len(numbers)-1])}
			}
		}
	}
	r.tokens = compact(r.tokens)
}

// isHeading knows Julia's "2×3 Matrix{Int64}:" and MATLAB's "2×3 logical array".
func (r *reader) isHeading(line []token) bool {
	if end, _ := r.match(line, 0, "# * # @"); end == 0 {
		return false
	}
	last := line[len(line)-2]
	return last.kind == ':' || r.is(last, "array/matrix")
}

// checkHeading accepts the size either way round, since a title may describe a transposed matrix.
func (r *reader) checkHeading(rows [][]byte, at int32) error {
	k, n := len(rows), len(rows[0])
	if slices.Contains([]shape{{}, {k, n}, {n, k}}, r.heading) {
		return nil
	}
	return r.fail(at, "this matrix is %d × %d, but its heading says %d × %d; part of it may be missing", k, n, r.heading.rows, r.heading.columns)
}

// shapeOf reads the one or two counts that a call takes before a list of entries.
// A lone count before a flat list is of rows in Sage and of columns in Magma.
func (r *reader) shapeOf(counts []token, entries int, flat bool) (shape, error) {
	first := small(r.textOf(counts[0]))
	switch {
	case first == 0:
		return shape{}, r.fail(counts[0].from, "a matrix needs at least one row and one column")
	case len(counts) == 2:
		return shape{first, small(r.textOf(counts[1]))}, nil
	case flat && strings.Contains(r.text, ":="):
		return shape{columns: first}, nil
	case flat && first*first != entries && strings.Contains(r.text, ";") && !strings.Contains(r.text, "=") && !strings.Contains(r.text, "matrix("):
		return shape{}, r.fail(counts[0].from, "this number counts rows in Sage and columns in Magma; give both counts")
	}
	return shape{rows: first}, nil
}

// reshape folds the entries to a stated shape, which any rows already formed must agree with.
func (r *reader) reshape(rows [][]byte, s shape, at int32) ([][]byte, error) {
	all := slices.Concat(rows...)
	k, n := s.rows, s.columns
	if k == 0 {
		k = len(all) / n
	} else if n == 0 {
		n = len(all) / k
	}
	if k*n != len(all) || len(rows) > 1 && slices.ContainsFunc(rows, func(row []byte) bool { return len(row) != n }) {
		return nil, r.fail(at, "%s do not fill the stated %d × %d matrix", entriesText(len(all)), k, n)
	}
	return slices.Collect(slices.Chunk(all, n)), nil
}
