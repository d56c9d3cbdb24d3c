package paste

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/internal/ground/fault"
)

// An entry is a sum of terms such as 1, -1, 0x1d, 2*a^2, 2α², w^-1, Z(3)^0 or 0*Z(2).

// term is ± coefficient × symbol^power. The symbol is nil in a constant.
type term struct {
	negative    bool
	coefficient int // −1 if it is not a whole number
	symbol      []token
	power       int
}

// integer reads a number token. Values past tooLarge come back as tooLarge.
func integer(text string) (value int, whole bool) {
	if len(text) == 1 {
		return int(text[0] - '0'), isDigit(rune(text[0]))
	}
	if len(text) > 2 && text[0] == '0' && (text[1]|0x20 == 'x' || text[1] == 'b') {
		n, err := strconv.ParseUint(text, 0, 64)
		return int(min(n, tooLarge)), err == nil || n > 0
	}
	if text == "" || len(text) > 64 || !isDigit(rune(text[0])) || strings.Trim(text, "0123456789.eE+-") != "" {
		return 0, false
	}
	// A float's digits may round to a whole number without being one, so those after the point must be zeros.
	f, err := strconv.ParseFloat(text, 64)
	mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
	digits := strings.Trim(strings.Replace(mantissa, ".", "", 1), "0")
	return int(min(f, tooLarge)), err == nil && f == math.Trunc(f) && (len(digits) <= 8 || f >= tooLarge)
}

// truth reads the words that stand for 0 and 1.
func truth(text string) (value int, found bool) {
	if len(text) < 4 || len(text) > 5 {
		return 0, false
	}
	value = slices.Index([]string{"false", "true"}, strings.ToLower(text))
	return max(value, 0), value >= 0
}

// isGenerator reports whether a word may name a root of the field's polynomial: a, w, α, z2, alpha or \omega.
func (r *reader) isGenerator(t token) bool {
	if t.kind != word && t.kind != command {
		return false
	}
	text := strings.TrimPrefix(r.textOf(t), `\`)
	if t.kind == word && (utf8.RuneCountInString(text) == 1 || len(text) < 4 && strings.Trim(text, "z0123456789") == "") {
		return true
	}
	return slices.Contains([]string{"alpha", "beta", "gamma", "omega", "zeta", "theta", "xi"}, text)
}

// symbolLength matches a symbol, or returns 0. Magma writes F.1 and $.1 for a generator.
func (r *reader) symbolLength(tokens []token, isSymbol func(token) bool) int {
	if k := tokens[0].kind; k != word && k != command && k != '$' {
		return 0
	}
	if end, _ := r.gapElement(tokens, 0); end > 0 {
		return end
	}
	if end, _ := r.match(tokens, 1, ". 1"); end > 0 && !tokens[1].spaced && !tokens[2].spaced {
		return end
	}
	if isSymbol(tokens[0]) {
		return 1
	}
	return 0
}

// readTerm matches one term without its sign, and returns its length, or 0.
func (r *reader) readTerm(tokens []token, isSymbol func(token) bool) (t term, length int) {
	t.coefficient, t.power = 1, 1
	at := 0
	if len(tokens) > 0 && tokens[0].kind == number {
		var whole bool
		if t.coefficient, whole = integer(r.textOf(tokens[0])); !whole {
			t.coefficient = -1
		}
		switch length = 1; {
		case len(tokens) > 2 && (tokens[1].kind == '*' || tokens[1].kind == '.' && !tokens[1].spaced):
			at = 2
		case len(tokens) > 1 && !tokens[1].spaced:
			at = 1
		default:
			return t, 1
		}
	}
	if at == len(tokens) || r.symbolLength(tokens[at:], isSymbol) == 0 {
		return t, length
	}
	length = at + r.symbolLength(tokens[at:], isSymbol)
	t.symbol = tokens[at:length]
	if length < len(tokens) && tokens[length].kind == exponent {
		t.power = 0
		for _, c := range r.textOf(tokens[length]) {
			t.power = min(10*t.power+slices.Index([]rune(superscripts), c), tooLarge)
		}
		return t, length + 1
	}
	if end, numbers := r.matchAny(tokens, length, "^ -? #", "^ { -? # }", "^ ( -? # )", "* * #"); end > 0 {
		if t.power = small(numbers[0]); slices.ContainsFunc(tokens[length:end], func(t token) bool { return t.kind == '-' }) {
			t.power = -t.power
		}
		length = end
	}
	return t, length
}

// expressionLength matches a sum of terms, or returns 0. In "1 -1" the sign starts a new entry; in "a - 1" it does not.
func (r *reader) expressionLength(tokens []token, isSymbol func(token) bool) int {
	length, symbolic := 0, false
	for length < len(tokens) {
		at, sign := length, tokens[length].kind == '+' || tokens[length].kind == '-'
		if sign {
			if at++; at == len(tokens) || length > 0 && tokens[length].spaced && !tokens[at].spaced {
				break
			}
		} else if length > 0 {
			break
		}
		t, size := r.readTerm(tokens[at:], isSymbol)
		if symbolic = symbolic || t.symbol != nil; size == 0 || length > 0 && !symbolic {
			break
		}
		length = at + size
	}
	return length
}

// terms splits what expressionLength has matched.
func (r *reader) terms(tokens []token) []term {
	var terms []term
	for len(tokens) > 0 {
		negative := tokens[0].kind == '-'
		if negative || tokens[0].kind == '+' {
			tokens = tokens[1:]
		}
		t, size := r.readTerm(tokens, func(token) bool { return true })
		t.negative = negative
		terms, tokens = append(terms, t), tokens[max(size, 1):]
	}
	return terms
}

// element returns ±value in the field, or a complaint about the text that it came from.
func (r *reader) element(value int, negative bool, text string) (byte, string) {
	switch {
	case value < 0:
		return 0, fault.Quote(text) + " is not a whole number, so it is in no finite field"
	case r.assumed && (value > 1 || negative && value > 0):
		return 0, askField(text)
	case value >= r.field.Q:
		return 0, fmt.Sprintf("%s is not an element of GF(%d); use 0 to %d, or a larger field", fault.Quote(text), r.field.Q, r.field.Q-1)
	case negative:
		return r.field.Neg(byte(value)), ""
	}
	return byte(value), ""
}

func askField(text string) string {
	return fault.Quote(text) + " is not 0 or 1, and the text names no field; give the field, such as 3 or 256"
}

// evaluate returns the value of an entry.
func (r *reader) evaluate(tokens []token) (byte, error) {
	text := r.text[tokens[0].from:tokens[len(tokens)-1].to]
	if len(text) == 1 && (text[0] == '0' || text[0] == '1') {
		return text[0] - '0', nil
	}
	if value, found := truth(text); found || tokens[0].kind == '.' {
		return byte(value), nil
	}
	sum := byte(0)
	for _, t := range r.terms(tokens) {
		value, complaint := r.element(t.coefficient, t.negative, text)
		if complaint == "" && t.symbol != nil {
			var base byte
			if base, complaint = r.symbolValue(t.symbol, text); t.power == tooLarge || t.power == -tooLarge {
				complaint = "the exponent in " + fault.Quote(text) + " is too large"
			}
			order := r.field.Q - 1
			value = r.field.Mul(value, r.field.Pow(base, (t.power%order+order)%order))
		}
		if complaint != "" {
			return 0, r.fail(tokens[0].from, "%s", complaint)
		}
		sum = r.field.Add(sum, value)
	}
	return sum, nil
}

func (r *reader) symbolValue(symbol []token, entry string) (byte, string) {
	if _, q := r.gapElement(symbol, 0); q > 0 {
		if q == 1 {
			return 0, "no field has 1 element"
		}
		// Conway polynomials make a subfield's generator this power of the field's.
		return r.field.Pow(r.field.Primitive(), (r.field.Q-1)/(q-1)), ""
	}
	name := r.text[symbol[0].from:symbol[len(symbol)-1].to]
	switch {
	case r.assumed:
		return 0, askField(entry)
	case r.field.Degree == 1:
		return 0, fmt.Sprintf("%s is not an element of GF(%d), whose elements are plain numbers", fault.Quote(entry), r.field.Q)
	case r.generator != "" && r.generator != name:
		return 0, fmt.Sprintf("both %s and %s appear; write all entries with one generator", fault.Quote(r.generator), fault.Quote(name))
	}
	r.generator = name
	return byte(r.field.P), ""
}
