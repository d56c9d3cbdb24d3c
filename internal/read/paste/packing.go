package paste

import (
	"fmt"
	"slices"
	"strings"
)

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
		if len(rows) == 1 && !alone && strings.Contains(r.text[rows[0].at:], ",") {
			r.fail(rows[0].at, "these runs of digits may be one row, or a row each; write each row on its own line")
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
