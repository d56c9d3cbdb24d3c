package paste

import (
	"fmt"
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
			r.fail(rows[i].at, unevenRow, counted(len(elements), "entry"), len(r.rows[0]))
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

// packing is a way to write several entries as one run of digits.
type packing struct {
	form string
	// Each width digits in a base are one entry, or if bits is not 0, that many binary ones.
	base, width, bits int
}

var (
	digitRows = packing{"rows of digits", 10, 1, 0}
	hexBits   = packing{"rows of bits in hexadecimal", 16, 1, 4}
	hexBytes  = packing{"rows of bytes in hexadecimal", 16, 2, 0}
)

func (r *reader) choosePacking(texts []string, rows []row) {
	all := func(test func(string) bool) bool {
		return !slices.ContainsFunc(texts, func(text string) bool { return !test(text) })
	}
	q, width := r.field.Q, len(texts[0])
	alone := !slices.ContainsFunc(rows, func(row row) bool { return len(row.ids) > 1 })
	binary := all(func(text string) bool { return strings.Trim(text, "01") == "" })
	prefixed := all(func(text string) bool { return len(text) > 2 && text[1]|0x20 == 'x' })
	padded := !all(func(text string) bool { return len(text) < 2 || text[0] != '0' })
	// 01 and 0x00 are not worth unpacking beside others like them.
	justBits := all(func(text string) bool { return among(strings.TrimPrefix(text, "0x"), "0 1 00 01") })
	bareHex := width%2 == 0 && all(func(text string) bool { return len(text) == width && span(text, isHex) == width }) &&
		(!all(isDigits) || padded && q == 256) && !all(func(text string) bool { return strings.HasPrefix(text, "0b") && q == 2 })
	bytesOfBits := bareHex && binary && all(func(text string) bool {
		return !slices.ContainsFunc(hexBytes.digits(text), func(pair string) bool { return integer(pair) > 1 })
	})
	switch {
	case q > 10 && binary && alone && width > 2 && !bytesOfBits:
		r.packing = digitRows
		r.note("Each digit is read as one entry, 0 or 1. For larger elements, put spaces between the entries.")
	case q == 2 && !r.assumed && bareHex, q == 2 && prefixed && (alone || !r.assumed) && !justBits:
		r.packing = hexBits
	case bareHex, q == 256 && prefixed && alone && width > 4:
		r.packing = hexBytes
		if binary && width > 2 {
			r.note("Each two digits are read as one byte in hexadecimal. For one entry in each digit, put spaces between them.")
		}
	case q > 10 || !all(func(text string) bool { return isDigits(strings.TrimPrefix(text, "0b")) }) || all(func(text string) bool { return len(text) == 1 }):
	case alone, padded && !justBits, !r.assumed && all(func(text string) bool { return len(text) > 1 }):
		r.packing = digitRows
		if len(rows) == 1 && !alone {
			r.fail(rows[0].at, "these runs of digits may be one row, or a row each; write each row on its own line, and a single row without gaps")
		}
	}
	if r.packing.form != "" {
		r.form = r.packing.form
	}
}

// digits splits a packed run into its entries. It returns nil if the text is no such run.
func (p packing) digits(text string) (entries []string) {
	text = strings.TrimPrefix(strings.ToLower(text), map[int]string{10: "0b", 16: "0x"}[p.base])
	if p.form == "" || len(text)%p.width != 0 || span(text, isHex) < len(text) || p.base == 10 && !isDigits(text) {
		return nil
	}
	for ; text != ""; text = text[p.width:] {
		switch digits := text[:p.width]; {
		case p.bits > 0:
			entries = append(entries, strings.Split(fmt.Sprintf("%0*b", p.bits, integer("0x"+digits)), "")...)
		case p.base == 16:
			entries = append(entries, "0x"+digits)
		default:
			entries = append(entries, digits)
		}
	}
	return entries
}

func (r *reader) unpack(e entry) (values []byte) {
	digits := r.packing.digits(e.text)
	if digits == nil && r.packing == hexBytes {
		r.fail(e.at, "this has an odd number of hexadecimal digits; write two for each byte")
	}
	if digits == nil {
		return []byte{r.evaluate(e)}
	}
	for i, text := range digits {
		values = append(values, r.element(term{coefficient: integer(text)}, entry{text, e.at + int32(i*len(e.text)/len(digits))}))
	}
	return values
}

// orient turns the matrix as it was written into the generator.
func (r *reader) orient() {
	if r.problem != nil {
		return
	}
	r.refuse(nowhere, code.CheckSize(min(len(r.rows), len(r.rows[0])), max(len(r.rows), len(r.rows[0]))))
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
		r.rows, err = code.NullSpace(r.field, r.rows)
		r.objects, r.form = nil, r.form+", with a row for each parity check"
	case code.Parity:
		r.rows, err = code.Systematic(r.rows)
		r.objects, r.servers, r.form = r.servers, nil, r.form+", with a row for each parity"
	default:
		if r.tall() && r.Role == "" {
			r.note("There are more objects (%d) than columns (%d), so some cannot be recovered. If the matrix is the wrong way round, change transposed.", len(r.rows), len(r.rows[0]))
		}
	}
	r.refuse(nowhere, err)
}
