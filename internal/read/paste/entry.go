package paste

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/fault"
)

// An entry is a sum of terms such as 1, -1, 0x1d, 2*a^2, 2α², w^-1, Z(3)^0 or 0*Z(2). The field
// may be named after the matrix, so entries are kept as text, each text once, and evaluated last.

type (
	id    int32
	entry struct {
		text string
		at   int32 // where it first stands
	}
	entries struct {
		known []entry
		ids   map[string]id
		// generator is the symbol for a root of the field's polynomial, once one is seen.
		generator string
	}
)

func (e *entries) intern(text string, at int32) id {
	if e.ids == nil {
		e.ids = map[string]id{}
	}
	// Each missing entry is reported in its own place.
	found, seen := e.ids[text]
	if !seen || text == "" {
		found = id(len(e.known))
		e.ids[text], e.known = found, append(e.known, entry{text, at})
	}
	return found
}

// term is ± coefficient × symbol^power. The symbol is empty in a constant.
type term struct {
	negative    bool
	coefficient int // −1 if it is not a whole number
	symbol      string
	power       int
}

// parseTerms returns nil unless the whole text is a sum of terms.
func parseTerms(text string) (terms []term) {
	for text != "" {
		t := term{negative: text[0] == '-', coefficient: 1, power: 1}
		if text[0] == '-' || text[0] == '+' {
			text = text[1:]
		} else if terms != nil {
			return nil
		}
		length, times := numberLength(text), false
		if length > 0 {
			t.coefficient = integer(text[:length])
			text, times = strings.CutPrefix(text[length:], "*")
		}
		end := span(text, func(c rune) bool { return c != '+' && c != '-' && c != '^' })
		t.symbol, text = text[:end], text[end:]
		if power, raised := strings.CutPrefix(text, "^"); raised && t.symbol != "" {
			power, inverse := strings.CutPrefix(power, "-")
			end = span(power, isDigit)
			t.power, text = small(power[:end]), power[end:]
			if inverse {
				t.power = -t.power
			}
		}
		if t.symbol == "" && (length == 0 || times) || t.symbol != "" && !isSymbol(t.symbol) || max(t.power, -t.power) == tooLarge {
			return nil
		}
		terms = append(terms, t)
	}
	return terms
}

// integer reads a number, or gives −1 if it is not whole. Values past tooLarge come back as tooLarge.
func integer(text string) int {
	if len(text) > 2 && text[0] == '0' && (text[1]|0x20 == 'x' || text[1] == 'b') {
		n, err := strconv.ParseUint(text, 0, 64)
		if err != nil && n == 0 {
			return -1
		}
		return int(min(n, tooLarge))
	}
	// A float's digits may round to a whole number without being one, so those after the point must be zeros.
	f, _ := strconv.ParseFloat(text, 64)
	mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
	digits := strings.Trim(strings.Replace(mantissa, ".", "", 1), "0")
	if f != math.Trunc(f) || f < tooLarge && len(digits) > 8 || f == 0 && digits != "" {
		return -1
	}
	return int(min(f, tooLarge))
}

// isSymbol reports whether a name may stand for a generator of a field: a, α, z2, alpha, \omega, F.1 or Z(4).
func isSymbol(name string) bool {
	first, size := utf8.DecodeRuneInString(name)
	stem, isMagma := strings.CutSuffix(name, ".1")
	return size == len(name) && unicode.IsLetter(first) || first == 'z' && len(name) < 5 && isDigits(strings.TrimPrefix(name[1:], "_")) ||
		among(strings.TrimPrefix(name, `\`), "alpha beta gamma omega zeta theta xi") ||
		isMagma && (stem == "$" || span(stem, isWordPart) == len(stem)) || gapField(name) > 0
}

// gapField returns q for GAP's Z(q), and otherwise 0.
func gapField(symbol string) int {
	inner, found := strings.CutPrefix(symbol, "Z(")
	if inner, closed := strings.CutSuffix(inner, ")"); found && closed && isDigits(inner) {
		return small(inner)
	}
	return 0
}

// plainEntry rewrites the other ways to write an integer: GAP's dot, truth values, and R's 1L.
func plainEntry(text string) string {
	if len(text) > 3 && len(text) < 6 {
		if at := slices.Index([]string{"false", "true"}, strings.ToLower(text)); at >= 0 {
			return strconv.Itoa(at)
		}
	}
	if digits, found := strings.CutSuffix(text, "L"); found && isDigits(digits) {
		return digits
	}
	return text
}

// isEntry does not ask whether the entry is in the field. A sum of plain numbers, such as a date, is none.
func isEntry(text string) bool {
	terms := parseTerms(text)
	return len(terms) == 1 || slices.ContainsFunc(terms, func(t term) bool { return t.symbol != "" })
}

const missingEntry = "an entry is missing here; write 0 for zero"

// evaluate returns the element that an entry stands for.
func (r *reader) evaluate(e entry) (sum byte) {
	if e.text == "" {
		r.fail(e.at, missingEntry)
	} else if !isEntry(e.text) {
		r.notAnEntry(e.at, e.text)
	}
	f := r.field
	for _, t := range parseTerms(e.text) {
		value := r.element(t, e)
		if t.symbol != "" {
			if t.coefficient >= f.P && !r.reduces && f.Degree > 1 {
				r.fail(e.at, "in %s, %d may be a multiple or an element; write the entry as a power, or as one number", fault.Quote(e.text), t.coefficient)
			}
			order := f.Q - 1
			value = f.Mul(value, f.Pow(r.symbolValue(t.symbol, e), (t.power%order+order)%order))
		}
		sum = f.Add(sum, value)
	}
	return sum
}

func (r *reader) notAnEntry(at int32, text string) {
	r.fail(at, "%s is not a matrix entry; correct it, or put a remark after #", fault.Quote(text))
}

// element returns a term's coefficient, with its sign.
func (r *reader) element(t term, e entry) byte {
	f, value := r.field, t.coefficient
	switch {
	case value < 0:
		r.fail(e.at, "%s is not a whole number, so it is in no finite field", fault.Quote(e.text))
	case r.assumed && (value > 1 || t.negative && value > 0):
		r.askField(e)
	case r.reduces && value >= f.P && value < tooLarge:
		r.note("Integers are taken modulo %d, as Sage, GAP and Magma take them in GF(%d). For the elements with those digits, paste the bare matrix and give the field.", f.P, f.Q)
		value %= f.P
	case value >= f.Q:
		r.fail(e.at, "%s is not an element of GF(%d); use 0 to %d, or a larger field", fault.Quote(e.text), f.Q, f.Q-1)
	}
	switch {
	case r.problem != nil:
		return 0
	case t.negative:
		return f.Neg(byte(value))
	}
	return byte(value)
}

func (r *reader) askField(e entry) {
	r.fail(e.at, "%s is not 0 or 1, and the text names no field; give the field, such as 3 or 256", fault.Quote(e.text))
}

func (r *reader) symbolValue(symbol string, e entry) byte {
	f := r.field
	if q := gapField(symbol); q > 0 {
		if q == 1 || commonField(q, f.Q) != f.Q || !r.isConway() {
			r.fail(e.at, "%s is an element under a Conway polynomial, and not of the field in use", fault.Quote(symbol))
			return 0
		}
		// Conway polynomials make a subfield's generator this power of the field's.
		return f.Pow(f.Primitive(), (f.Q-1)/(q-1))
	}
	r.generator = cmp.Or(r.generator, symbol)
	switch {
	case r.assumed:
		r.askField(e)
	case f.Degree == 1:
		r.fail(e.at, "%s is not an element of GF(%d), whose elements are plain numbers", fault.Quote(e.text), f.Q)
	case r.generator != symbol:
		r.fail(e.at, "both %s and %s appear; write all entries with one generator", fault.Quote(r.generator), fault.Quote(symbol))
	case r.primitive && f.Primitive() != byte(f.P):
		r.fail(e.at, "the root of this polynomial is not primitive, so %s could be any of several elements; write the entries with the root", fault.Quote(symbol))
	default:
		return byte(f.P)
	}
	return 0
}

func (r *reader) isConway() bool {
	if r.conway == 0 {
		r.conway = field.Must(r.field.Q).Poly
	}
	return r.field.Poly == r.conway
}
