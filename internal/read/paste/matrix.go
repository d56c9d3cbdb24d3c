package paste

import (
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/code"
)

// row is a row of entries that are not evaluated yet.
type row struct {
	at  int32
	ids []id
}

const unevenRow = "this row has %s, and the first has %d"

// finishMatrix evaluates the rows of a plain matrix, and makes the generator of them.
// packable allows one run of digits to be several entries.
func (r *reader) finishMatrix(rows []row, packable bool) {
	r.settleField()
	if r.problem != nil {
		return
	}
	rows = r.withoutMargins(rows)
	used := make([]bool, len(r.known))
	var texts []string
	for _, row := range rows {
		for _, id := range row.ids {
			if !used[id] {
				used[id], texts = true, append(texts, r.known[id].text)
			}
		}
	}
	if packable {
		r.choosePacking(texts, rows)
	}
	values := make([][]byte, len(r.known))
	for id, e := range r.known {
		if used[id] && r.problem == nil {
			values[id] = r.unpack(e)
		}
	}
	for i := 0; i < len(rows) && r.problem == nil; i++ {
		elements := make([]byte, 0, len(rows[i].ids))
		for _, id := range rows[i].ids {
			elements = append(elements, values[id]...)
		}
		r.rows = append(r.rows, elements)
		if len(elements) != len(r.rows[0]) {
			r.fail(rows[i].at, unevenRow, Counted(len(elements), "entry"), len(r.rows[0]))
		}
	}
	r.orient()
}

// withoutMargins drops a first or last column that is empty throughout, as in an indented LaTeX array.
func (r *reader) withoutMargins(rows []row) []row {
	for _, side := range []int{0, 1} {
		if !slices.ContainsFunc(rows, func(row row) bool { return len(row.ids) < 2 || r.known[row.ids[side*(len(row.ids)-1)]].text != "" }) {
			for i, row := range rows {
				rows[i].ids = row.ids[1-side : len(row.ids)-side]
			}
		}
	}
	return rows
}

// orient turns the matrix as it was written into the generator.
func (r *reader) orient() {
	if r.problem != nil {
		return
	}
	r.refuse(nowhere, r.admit(min(len(r.rows), len(r.rows[0])), max(len(r.rows), len(r.rows[0]))))
	r.checkRemarks(len(r.rows[0]))
	role := r.chooseRole()
	r.checkSizes(role)
	if r.problem != nil {
		return
	}
	k, n := len(r.rows), len(r.rows[0])
	switch unsaid := r.Role == "" && !r.Transposed && role != code.Parity; {
	case unsaid && k > n && (r.saysTransposed || r.field.Q == 256 && n > 1 && startsWithIdentity(r.rows)):
		r.Transposed = true
		r.note("The matrix is %d × %d, and is read as transposed: a row for each stored column. For a row for each object, set role to generator.", k, n)
	case unsaid && k == n && r.saysTransposed:
		r.note("The text speaks of a transpose, but each row is read as an object. If each row is a stored column, set transposed.")
	case unsaid && k == 1 && r.objects == nil && role == code.Generator && slices.Contains(r.rows[0], 0):
		r.note("The text has a single row, so there is one object. If line breaks were lost, end each row with a semicolon.")
	}
	r.transposeIf(r.Transposed)
	r.applyRole(role)
}

// startsWithIdentity takes a matrix that has at least as many rows as columns.
func startsWithIdentity(rows [][]byte) bool {
	for i, row := range rows[:len(rows[0])] {
		if row[i] != 1 || strings.Count(string(row), "\x00") != len(row)-1 {
			return false
		}
	}
	return true
}

func (r *reader) transposeIf(asked bool) {
	if asked {
		r.rows, r.objects, r.servers, r.form = code.Transpose(r.rows), r.servers, r.objects, r.form+", transposed"
	}
}

func (r *reader) applyRole(role string) {
	var err error
	switch role {
	case code.Check:
		r.rows, err = code.NullSpace(r.field, r.rows, r.Account)
		r.objects, r.form = nil, r.form+", with a row for each parity check"
	case code.Parity:
		r.rows, err = code.Systematic(r.rows, r.Account)
		r.objects, r.servers, r.form = r.servers, nil, r.form+", with a row for each parity"
	default:
		if r.tall() && r.Role == "" {
			r.note("There are more objects (%d) than columns (%d), so some cannot be recovered. If the matrix is the wrong way round, change transposed.", len(r.rows), len(r.rows[0]))
		}
	}
	r.refuse(nowhere, err)
}
