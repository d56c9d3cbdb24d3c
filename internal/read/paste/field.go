package paste

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// mention is a field that the text names.
type mention struct {
	size int
	at   int32
}

// tooLarge stands in for numbers that no field or count within the limits reaches.
const tooLarge = 1 << 24

func small(digits string) int {
	value, err := strconv.Atoi(strings.TrimSuffix(digits, "."))
	if err != nil || value > tooLarge {
		return tooLarge
	}
	return value
}

// size reads a field size from its base and, if given, its exponent.
func size(numbers []string) int {
	base, power := small(numbers[0]), 1
	if len(numbers) > 1 {
		power = min(small(numbers[1]), 32)
	}
	q := 1
	for range power {
		q = min(q*base, tooLarge)
	}
	return q
}

// findField settles the field, and removes the words that name it from the tokens.
func (r *reader) findField() error {
	var named mention
	var poly []token
	elements := mention{size: 1} // the least field that holds all of GAP's Z(q)
	for i := 0; i < len(r.tokens); i++ {
		if k := r.tokens[i].kind; k != word && k != command {
			continue
		}
		if _, q := r.gapElement(r.tokens, i); q > 0 {
			elements = mention{commonField(elements.size, q), r.tokens[i].from}
			continue
		}
		end, q, p := r.fieldAt(i)
		if q > 0 && named.size > 0 && q != named.size {
			return r.fail(r.tokens[i].from, "the text names both GF(%d) and GF(%d); keep one", named.size, q)
		}
		if q > 0 {
			named = mention{q, r.tokens[i].from}
		}
		if p != nil {
			poly = slices.Clone(p)
		}
		if end > i {
			discard(r.tokens[i:end])
			i = end - 1
		}
	}
	r.tokens = compact(r.tokens)
	return r.settleField(named, elements, poly)
}

// gapElement matches Z(q), Z(p^m) or Z(p,m).
func (r *reader) gapElement(tokens []token, i int) (end, q int) {
	if tokens[i].kind != word || r.textOf(tokens[i]) != "Z" {
		return 0, 0
	}
	end, numbers := r.matchAny(tokens, i+1, "( # )", "( # ^ # )", "( # , # )")
	if end == 0 {
		return 0, 0
	}
	return end, max(size(numbers), 1)
}

// commonField returns the least common power of two sizes, or tooLarge.
func commonField(a, b int) int {
	if a == 1 || b == 1 {
		return a * b
	}
	x, y := a, b
	for x != y && max(x, y) < tooLarge {
		if x < y {
			x *= a
		} else {
			y *= b
		}
	}
	return min(max(x, y), tooLarge)
}

// fieldAt matches the ways to name a field or its polynomial. It returns the end of the tokens to drop.
func (r *reader) fieldAt(i int) (end, q int, poly []token) {
	t := r.tokens
	if end, _ = r.match(t, i, "GF/FiniteField/GaloisField/Zmod/Integers/IntegerModRing/ResidueClassRing/finite_field ("); end > 0 {
		return r.fieldCall(i, end)
	}
	if end, _ = r.matchAny(t, i, "modulus/irreducible_poly/polynomial/poly =", "modulus/irreducible_poly/polynomial/poly :", "defining/primitive/irreducible polynomial"); end > 0 {
		poly, end = r.polynomialAt(end)
		return end, 0, poly
	}
	const power, blackboard = " # ^? *? *? #?", `\mathbb/\mathbf/\Bbb {? F/Z }? _ `
	end, numbers := r.matchAny(t, i,
		"finite/galois field in? @ of size/order"+power, "finite/galois field of size/order"+power,
		"ring of integers modulo #", "mod/modulo #",
		blackboard+"{ # ^ { # } }", blackboard+"{ # ^ # }", blackboard+"{ # }", blackboard+"#",
		"F_/𝔽_ { # ^ # }", "F_/𝔽_ { # }", "order/q/field = # ^ #", "order/q/field = # * * #", "order/q/field = #", "order/field : #")
	if end > 0 {
		// The exponent of a space of matrices goes too.
		if after, _ := r.match(t, end, "^ {"); after > 0 {
			end = closing(t[:min(after+200, len(t))], end+1)
		}
		return end, size(numbers), nil
	}
	// GF256 and F_9 are single words. F9 could be a label, so it counts only after "over".
	text := strings.Map(func(c rune) rune {
		if '₀' <= c && c <= '₉' {
			return c - '₀' + '0'
		}
		return c
	}, r.textOf(t[i]))
	stem := strings.TrimRight(text, "0123456789")
	afterOver := i > 0 && r.is(t[i-1], "over") && slices.Contains([]string{"F", "F_", "Z", "Z_"}, stem)
	if stem != text && (stem == "GF" || stem == "GF_" || stem == "𝔽" || stem == "𝔽_" || afterOver) {
		return i + 1, small(text[len(stem):]), nil
	}
	return i, 0, nil
}

// fieldCall reads GF(…), whose arguments start at from.
func (r *reader) fieldCall(name, from int) (end, q int, poly []token) {
	t := r.tokens
	after, numbers := r.matchAny(t, from, "# ^ {? # }?", "# * * #", "# , #", "#")
	if after == 0 {
		if r.textOf(t[name]) != "gf" || !opens(t[from].kind) {
			return name, 0, nil
		}
		// MATLAB's gf(matrix, m, polynomial) is over GF(2^m).
		tail := closing(t, from)
		if after, numbers = r.matchAny(t, tail, ", # , # )", ", # )"); after == 0 {
			return name, 0, nil
		}
		if len(numbers) > 1 {
			poly = slices.Clone(t[after-2 : after-1])
		}
		discard(t[tail : after-1])
		return name, size([]string{"2", numbers[0]}), poly
	}
	end = closing(t[:min(from+200, len(t))], from-1)
	for at := after; at < end; at++ {
		if start, _ := r.match(t, at, "modulus/irreducible_poly ="); start > 0 {
			poly, _ = r.polynomialAt(start)
		}
	}
	return end, size(numbers), poly
}

// polynomialAt takes the tokens of a polynomial, or of the integer that stands for one.
func (r *reader) polynomialAt(from int) (poly []token, end int) {
	t := r.tokens
	for t[from].kind == '"' || t[from].kind == '\'' || t[from].kind == '=' || t[from].kind == ':' {
		from++
	}
	end = from + r.expressionLength(t[from:], func(t token) bool { return t.kind == word && utf8.RuneCountInString(r.textOf(t)) == 1 })
	if end == from {
		return nil, 0
	}
	poly = t[from:end]
	if after, _ := r.matchAny(t, end, "( decimal # )", `"`, "'"); after > 0 {
		end = after
	}
	return poly, end
}

func (r *reader) settleField(named, elements mention, polyTokens []token) error {
	given := r.options.Field
	if given != 0 && named.size != 0 && given != named.size {
		return r.fail(named.at, "the text names GF(%d), but the field is given as %d; drop one of them", named.size, given)
	}
	if named.size == 0 && elements.size > 1 {
		named = elements
	}
	q := cmp.Or(given, named.size, 2)
	switch {
	case given != 0:
		r.fieldReason = "as given"
	case named.size != 0:
		r.fieldReason = "as the text says"
	default:
		r.assumed, r.fieldReason = true, "since all entries are 0 or 1"
	}
	if int64(q) > limit.FieldSize.Max() && given == 0 {
		return limit.FieldSize.Row().Exceeded(inField, "the field that the text names")
	}
	f, err := field.New(q, r.options.Poly)
	if err != nil {
		if given == 0 && named.size != 0 {
			return r.fail(named.at, "%s", fault.From(err).Message)
		}
		return err
	}
	if polyTokens != nil && f.Degree > 1 {
		poly := r.polynomialNumber(polyTokens, f.P)
		if r.options.Poly != 0 && poly != r.options.Poly {
			return r.fail(polyTokens[0].from, "this polynomial is %d, but poly is given as %d; drop one of them", poly, r.options.Poly)
		}
		if f, err = field.New(q, cmp.Or(poly, -1)); err != nil {
			return r.fail(polyTokens[0].from, "%s", fault.From(err).Message)
		}
	}
	if elements.size > 1 && (commonField(elements.size, q) != q || f.Degree > 1 && f.Poly != field.Must(q).Poly) {
		return r.fail(elements.at, "the Z(…) here are elements of GF(%d) under its Conway polynomial, which is not the field in use", elements.size)
	}
	r.field = f
	return nil
}

// polynomialNumber returns the integer whose base-p digits are a polynomial's coefficients.
func (r *reader) polynomialNumber(tokens []token, p int) int {
	if len(tokens) == 1 && tokens[0].kind == number {
		value, _ := integer(r.textOf(tokens[0]))
		return value
	}
	value := 0
	for _, t := range r.terms(tokens) {
		coefficient := t.coefficient % p
		if t.negative {
			coefficient = (p - coefficient) % p
		}
		if t.symbol != nil {
			coefficient *= size([]string{strconv.Itoa(p), strconv.Itoa(t.power)})
		}
		value = min(value+coefficient, tooLarge)
	}
	return value
}
