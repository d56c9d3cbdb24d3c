package paste

import (
	"slices"
	"strconv"
	"strings"
)

// The forms in which one run of digits is several entries.
const (
	digitRows   = "rows of digits"
	hexBitRows  = "rows of bits in hexadecimal"
	hexByteRows = "rows of bytes in hexadecimal"
)

// notation appends the elements that one entry stands for.
type notation func(row []byte, entry []token) ([]byte, error)

// hexLength matches a run of hexadecimal digits, which the tokenizer may have split.
func (r *reader) hexLength(tokens []token) int {
	length := 0
	for _, t := range tokens {
		if t.kind != number && t.kind != word || length > 0 && t.spaced || span(r.textOf(t), isHex) < int(t.to-t.from) {
			break
		}
		length++
	}
	return length
}

// isBareHex recognises bytes written without 0x: all entries have the same even number of
// digits, and one has a letter or a leading zero. Over GF(2), strings of 0 and 1 are bits.
func (r *reader) isBareHex(tokens []token) bool {
	width, marked, binary := 0, false, true
	for i := 0; i < len(tokens); i++ {
		if k := tokens[i].kind; k != number && k != word {
			continue
		}
		length := r.hexLength(tokens[i:])
		if length == 0 {
			return false
		}
		text := r.text[tokens[i].from:tokens[i+length-1].to]
		if len(text)%2 == 1 || width > 0 && len(text) != width {
			return false
		}
		width, i = len(text), i+length-1
		marked = marked || span(text, isDigit) < width || text[0] == '0' && r.field.Q == 256
		binary = binary && strings.Trim(text, "01") == ""
	}
	return marked && (!binary || r.field.Q > 2)
}

// chooseNotation decides whether a run of digits is one number or several entries.
func (r *reader) chooseNotation(block []token, l layout, g *grid) notation {
	textOf := func(e extent) string { return r.text[block[e.from].from:block[e.to-1].to] }
	all := func(test func(text string) bool) bool {
		return !slices.ContainsFunc(l.rows, func(row []extent) bool {
			return slices.ContainsFunc(row, func(e extent) bool { return !test(textOf(e)) })
		})
	}
	first := textOf(l.rows[0][0])
	alone := !slices.ContainsFunc(l.rows, func(row []extent) bool { return len(row) > 1 })
	digits := func(text string) bool {
		return span(strings.TrimPrefix(text, "0b"), isDigit) == len(strings.TrimPrefix(text, "0b"))
	}
	prefixed := func(text string) bool { return len(text) > 2 && text[1]|0x20 == 'x' }
	switch bareHex := r.isBareHex(block); {
	case bareHex && r.field.Q == 2 && !r.assumed, all(prefixed) && r.field.Q == 2 && (alone || !r.assumed) && !all(isBit):
		g.form = hexBitRows
		return r.packed(16, 1, 4)
	case bareHex, all(prefixed) && alone && len(first) > 4 && r.field.Q == 256:
		g.form = hexByteRows
		return r.packed(16, 2, 0)
	case r.field.Q > 10 || !all(digits) || all(func(text string) bool { return len(text) == 1 }):
	case alone, !all(func(text string) bool { return text[0] != '0' || len(text) == 1 }) && !all(isBit), !r.assumed && all(func(text string) bool { return len(text) > 1 }):
		g.form = digitRows
		return r.packed(10, 1, 0)
	}
	return func(row []byte, entry []token) ([]byte, error) {
		value, err := r.evaluate(entry)
		return append(row, value), err
	}
}

// isBit accepts 0 and 1 with padding, such as 01 or 0x00, which are not worth unpacking beside others like them.
func isBit(text string) bool {
	value, _ := integer(text)
	return value <= 1 && len(strings.TrimPrefix(strings.ToLower(text), "0x")) <= 2
}

// packed reads groups of width digits in a base. If bits is not 0, each group is that many binary entries.
func (r *reader) packed(base, width, bits int) notation {
	return func(row []byte, entry []token) ([]byte, error) {
		from, to := entry[0].from, entry[len(entry)-1].to
		if text := r.text[from:to]; len(text) > 2 && (text[1]|0x20 == 'x' || text[1] == 'b' && base == 10) {
			from += 2
		}
		if (to-from)%int32(width) != 0 {
			return nil, r.fail(from, "this has an odd number of hexadecimal digits; write two for each byte")
		}
		for ; from < to; from += int32(width) {
			text := r.text[from : from+int32(width)]
			value, _ := strconv.ParseUint(text, base, 8)
			for bit := bits - 1; bit >= 0; bit-- {
				row = append(row, byte(value>>bit&1))
			}
			if bits > 0 {
				continue
			}
			element, complaint := r.element(int(value), false, text)
			if complaint != "" {
				return nil, r.fail(from, "%s", complaint)
			}
			row = append(row, element)
		}
		return row, nil
	}
}
