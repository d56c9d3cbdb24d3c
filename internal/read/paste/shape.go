package paste

import (
	"cmp"
	"slices"

	"github.com/srr/srr/internal/ground/limit"
)

// matrixOf interprets a value as a matrix: a list is of rows if it can be, and otherwise of blocks.
func (r *reader) matrixOf(v value) value {
	items := slices.Concat(v.lines...)
	switch {
	case r.problem != nil:
	case v.kind < vector || isEmpty(v) || slices.ContainsFunc(items, isEmpty):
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

func isEmpty(v value) bool {
	hasEntries := func(r row) bool { return len(r.ids) > 0 }
	return !slices.ContainsFunc(v.rows, hasEntries) && (v.lines == nil || v.lines[0] == nil)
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
			r.fail(row.at, unevenRow, Counted(len(row.ids), "entry"), len(v.rows[0].ids))
		}
	}
	v.computed, v.role = true, ""
	return v
}

// spend counts the entries that are computed, so that a short text cannot ask for endless work.
func (r *reader) spend(k, n int) bool {
	r.computed += k * (n + rowCost)
	r.insist(func() {
		r.refuse(nowhere, cmp.Or(r.admit(min(k, n), max(k, n)), limit.MatrixCells.Check(inField, r.computed)))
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
		if r.problem != nil || !r.spend(len(part.rows), len(part.rows[0].ids)) {
			return value{}
		}
		joined.from = append(joined.from, part.from...)
		switch {
		case i == 0 || !beside:
			joined.rows = append(joined.rows, part.rows...)
		case len(part.rows) != len(joined.rows):
			r.fail(part.at, "these columns have %s, and the ones before have %d", Counted(len(part.rows), "row"), len(joined.rows))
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
	if isEmpty(v) {
		return v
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
		r.fail(v.at, "%s do not fill the stated %d × %d matrix", Counted(len(all), "entry"), k, n)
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
