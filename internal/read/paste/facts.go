package paste

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// facts is what the text says beside the entries.
type facts struct {
	// named is the size of the field that it names, and elements that of the least one with all its Z(q).
	named, elements stated
	polys           []polynomial
	// matlab means MATLAB's default polynomials, which are also Jerasure's, in place of Conway's.
	matlab bool
	// reduces means that an integer is taken modulo p, and is not the element with its digits.
	reduces bool
	// primitive means that the generator is defined as a primitive element.
	primitive      bool
	roles          []roleMention
	saysTransposed bool
	sizes          [][2]int
	variables      map[string]value
	packing        packing

	// field is GF(2) while assumed, which holds until an entry says otherwise.
	field       *field.Field
	assumed     bool
	fieldReason string
	conway      int // the Conway polynomial, once it is needed
}

type stated struct {
	value int
	at    int32
}

// polynomial is one that may define the field: left = right. A loose one does so only if it has the field's degree.
type polynomial struct {
	left, right string
	at          int32
	loose       bool
}

// power gives the first number, raised to the second if there is one.
func power(numbers []int) int {
	q := numbers[0]
	for i := 1; len(numbers) > 1 && i < min(numbers[1], 32); i++ {
		q = min(q*numbers[0], tooLarge)
	}
	return q
}

// commonField returns the least common power of two sizes, or tooLarge.
func commonField(a, b int) int {
	if a <= 1 || b <= 1 {
		return max(a, b)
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

// nameField accepts a subfield beside its field, as in the ring of a modulus.
func (r *reader) nameField(q int, at int32) {
	r.insist(func() {
		switch before := r.named.value; {
		case q < 2:
			r.fail(at, "no field has %s", Counted(q, "element"))
		case before != 0 && commonField(before, q) != max(before, q):
			r.fail(at, "the text names both GF(%d) and GF(%d); keep one", before, q)
		case before != 0 && before != q:
			r.note("The text names both GF(%d) and GF(%d). The larger is used.", min(before, q), max(before, q))
		}
		if q > r.named.value {
			r.named = stated{q, at}
		}
	})
}

func (r *reader) nameRing(n int, at int32) {
	if f, err := field.New(n, 0); err == nil && f.Degree > 1 {
		r.insist(func() {
			r.fail(at, "the integers modulo %d are a ring and not the field GF(%d); give a matrix over a field", n, n)
		})
	}
	r.nameField(n, at)
}

// everyForm puts each form after each stem.
func everyForm(stems, forms string) string {
	var patterns []string
	for stem := range strings.FieldsSeq(stems) {
		for form := range strings.FieldsSeq(forms) {
			patterns = append(patterns, stem+form)
		}
	}
	return strings.Join(patterns, " ")
}

var (
	fieldPhrases = everyForm(`\mathbb{f}_ \mathbbf_ \bbb{f}_ \f_ 𝔽_ gf_ overf_ inf_ \inf_`, "{#^{#}} {#^#} {#} #") + " f_{#^{#}} f_{#^#} f_{#} gf# 𝔽# overf# " +
		everyForm("finitefieldin@ofsize finitefieldofsize finitefieldoforder galoisfieldoforder order= q= field= order: field:", "#^# #")
	ringPhrases = everyForm(`\mathbb{z}_ \mathbbz_ ℤ_ overz_ \pmod \bmod \mod`, "{#} #") + ` ℤ# overz# z/#z ℤ/#ℤ \mathbb{z}/#\mathbb{z} mod# modulo#`
	polyPhrases = everyForm("modulus irreducible_poly polynomial poly prim_poly", "= :") + " " +
		everyForm("definingpolynomial primitivepolynomial irreduciblepolynomial", "= : is") + " definingpolynomial primitivepolynomial irreduciblepolynomial"
)

// fieldPhrase reads words that name the field or its polynomial, if they are next.
func (r *reader) fieldPhrase() bool {
	from, at := r.at, r.peek().from
	if !r.peek().kind.in("wm") {
		return false
	}
	if name := r.textOf(r.peek()); r.token(from+1).kind == '(' && among(name, fieldCalls+" "+ringCalls) {
		// GF(q) with no such variable says nothing.
		return r.try(func() bool { return r.call(name, nil).kind == ring })
	}
	if numbers, found := r.accept(fieldPhrases); found {
		r.nameField(power(numbers), at)
	} else if numbers, found := r.accept(ringPhrases); found {
		r.nameRing(numbers[0], at)
	} else if r.takes("ternary") {
		r.nameField(3, at)
	} else if explicit := r.takes(polyPhrases); explicit || r.takes("rootof zeroof root( modulo mod") {
		r.take(`"'`)
		at = r.peek().from
		if text := r.scalar(false); parseTerms(text) != nil {
			r.polys = append(r.polys, polynomial{left: text, at: at, loose: !explicit})
			r.takes(`(decimal#) (#decimal) " ' )`)
		} else {
			r.at = from
		}
	} else {
		r.try(r.relation)
	}
	return r.at > from
}

// relation reads α^3 = α + 1, or x^3 + x + 1 = 0.
func (r *reader) relation() bool {
	p := polynomial{at: r.peek().from, left: r.scalar(false), loose: true}
	if !strings.Contains(p.left, "^") || parseTerms(p.left) == nil || !r.take("=") {
		return false
	}
	p.right = r.scalar(false)
	r.polys = append(r.polys, p)
	return true
}

// try goes back if a step finds nothing, or does not understand what it finds.
func (r *reader) try(step func() bool) bool {
	from, before := r.at, r.problem
	if step() && r.problem == before {
		return true
	}
	if r.problem == before || !r.problem.certain {
		r.at, r.problem = from, before
	}
	return r.at > from
}

func (r *reader) settleField() {
	given, named := r.Field, r.named
	if given != 0 && named.value != 0 && given != named.value {
		r.fail(named.at, "the text names GF(%d), but the field is given as %d; drop one of them", named.value, given)
	}
	named = cmp.Or(named, r.elements)
	switch {
	case given != 0:
		r.fieldReason, named = "as given", stated{given, nowhere}
	case named.value != 0:
		r.fieldReason = "as the text says"
	default:
		r.assumed, r.fieldReason, named = true, "since all entries are 0 or 1", stated{2, nowhere}
	}
	if given == 0 && int64(named.value) > limit.FieldSize.Max() {
		r.refuse(named.at, limit.FieldSize.Row().Exceeded(inField, "the field that the text names"))
	}
	r.useField(named.value, r.Poly, named.at)
	if r.field == nil {
		r.field = field.Must(2)
	}
	said := r.Poly
	for _, p := range r.polys {
		number := r.polynomialNumber(p)
		if r.field.Degree == 1 || p.loose && number/r.field.Q == 0 || p.loose && number/r.field.Q >= r.field.P || number == 0 && r.Poly != 0 {
			continue
		}
		if number == 0 {
			r.fail(p.at, "the polynomial %s is not understood; write it out, or give poly", fault.Quote(p.left))
		} else if said != 0 && number != said {
			r.fail(p.at, "this polynomial is %d, but poly is also given as %d; drop one of them", number, said)
		}
		if said == 0 {
			said = number
			r.useField(r.field.Q, number, p.at)
		}
	}
	if poly, differs := map[int]int{64: 67, 128: 137}[r.field.Q]; differs && said == 0 && r.matlab {
		r.useField(r.field.Q, poly, nowhere)
	}
}

func (r *reader) useField(q, poly int, at int32) {
	f, err := field.New(q, poly)
	if err == nil {
		r.field = f
	} else if at == nowhere {
		r.refuse(at, err)
	} else {
		r.fail(at, "%s", fault.From(err).Message)
	}
}

// polynomialNumber returns the integer whose base-p digits are the coefficients, or 0.
func (r *reader) polynomialNumber(poly polynomial) int {
	left, p := parseTerms(poly.left), r.field.P
	if len(left) == 1 && left[0].symbol == "" {
		return left[0].coefficient
	}
	var digits [16]int
	for i, t := range slices.Concat(left, parseTerms(poly.right)) {
		degree := t.power * min(len(t.symbol), 1)
		if degree < 0 || degree >= len(digits) || t.coefficient < 0 || len(left) == 1 && left[0].power == 1 {
			return 0
		}
		if t.negative != (i >= len(left)) {
			t.coefficient *= p - 1
		}
		digits[degree] = (digits[degree] + t.coefficient) % p
	}
	number := 0
	for _, digit := range slices.Backward(digits[:]) {
		number = min(number*p+digit, tooLarge)
	}
	return number
}
