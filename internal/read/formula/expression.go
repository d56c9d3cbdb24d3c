package formula

import (
	"math/big"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/naming"
)

// sum reads terms between signs. A minus after a line break starts a new statement, once this one is whole.
func (r *reader) sum() form {
	total := constant(new(big.Rat))
	var before, last form
	r.skipBreaks()
	sign := exact.Int(1)
	if !r.take("+") && r.take(minuses...) {
		sign = exact.Int(-1)
	}
	for r.err == nil {
		r.skipBreaks()
		at, fills := r.at, r.take(ellipses...)
		if fills && (sign.Sign() < 0 || !r.takeAcrossLines("+")) {
			r.fail(at, "dots stand between two plus signs, as in a + … + f")
		}
		term := r.scaled(r.product(), sign)
		if fills {
			total = r.plus(total, r.between(at, before, last, term))
		}
		total, before, last = r.plus(total, term), last, term
		switch {
		case r.takeAcrossLines("+"):
			sign = exact.Int(1)
		case r.take(minuses...) || (!r.related || r.depth > 0) && r.takeAcrossLines(minuses...):
			sign = exact.Int(-1)
		default:
			return total
		}
	}
	return total
}

// between returns the terms that dots stand for. They follow before and first, and lead up to last.
func (r *reader) between(at int, before, first, last form) form {
	from, coefficient := first.only()
	to, other := last.only()
	if r.err != nil || !first.isRate() || !last.isRate() || coefficient.Cmp(other) != 0 || from == to || min(from, to) < 0 {
		r.fail(at, "dots stand between two rates with one coefficient, as in a + … + f")
		return constant(new(big.Rat))
	}
	if earlier, same := before.only(); before.isRate() && same.Cmp(coefficient) == 0 && max(earlier-from, from-earlier) > 1 {
		r.fail(at, "the rates before these dots are no neighbours, so the step is unclear; list the rates")
	}
	objects := naming.Span(from, to)
	if !first.numbered || !last.numbered {
		_, err := naming.Between(field, r.Names, from, to)
		r.refuse(at, err)
	}
	return r.scaled(rateOf(objects[1:len(objects)-1]...), coefficient)
}

// product reads factors, with or without a sign of multiplication.
func (r *reader) product() form {
	r.skipBreaks()
	f, divided := r.power(), false
	for r.err == nil {
		at := r.mark()
		switch {
		case r.take(times...):
			r.skipBreaks()
			f, divided = r.times(at, f, r.power()), false
		case r.take("/"):
			f, divided = r.over(at, f, r.power()), true
		case r.atSeparator() || r.sees(closers...) || r.sees(atMost...) || r.sees(atLeast...) || r.sees(minuses...) || r.sees("+", "<", ">", "=", `\lt`, `\gt`):
			return f
		default:
			isNumber := unicode.IsDigit(firstRune(strings.TrimPrefix(r.rest(), "."))) || r.sees(fractions...)
			next := r.power()
			// These would as likely be a missing sign, a mixed number, the number of an equation, or a longer divisor.
			if f.label || next.label || next.isConstant() && (isNumber || divided) {
				r.fail(at, "it is unclear whether this multiplies what is before it; write * or a sign between them, and leave out the numbers of equations")
			}
			f = r.times(at, f, next)
		}
	}
	return f
}

var (
	openers   = []string{"(", "[", "{"}
	closers   = []string{")", "]", "}"}
	fractions = []string{`\frac`, `\dfrac`, `\tfrac`}
)

func (r *reader) power() form {
	at, base := r.mark(), r.factor()
	if !r.take("^") {
		return base
	}
	exponent := r.whole(r.factor)
	if !base.isConstant() || exponent < 0 && base.constant.Sign() == 0 {
		r.fail(at, "only a number can be raised to a power")
	}
	if exponent < 0 && r.err == nil {
		base.constant, exponent = new(big.Rat).Inv(base.constant), -exponent
	}
	value := exact.Int(1)
	for ; exponent > 0 && r.err == nil; exponent-- {
		value = r.spend(exact.Mul(value, base.constant))
	}
	return constant(value)
}

// whole reads an index or an exponent, in which a letter is never an object.
func (r *reader) whole(read func() form) int {
	const largest = 1 << 20
	at, was := r.mark(), r.counting
	r.counting = true
	value := read().constant
	r.counting = was
	if !value.IsInt() || value.Num().CmpAbs(big.NewInt(largest)) > 0 {
		r.fail(at, "expected a small whole number here")
		return 0
	}
	return int(value.Num().Int64())
}

func (r *reader) factor() form {
	at := r.mark()
	r.depth++
	defer func() { r.depth-- }()
	if r.refuse(at, limit.Nesting.Check(field, r.depth)); r.err != nil {
		return constant(new(big.Rat))
	}
	for i, opener := range openers {
		if !r.take(opener) {
			continue
		}
		inner := r.sum()
		if !r.takeAcrossLines(closers[i]) {
			r.expected(closers[i])
		}
		inner.label = i < 2 && strings.Trim(r.text[at:r.at], "()[]0123456789. ") == ""
		return inner
	}
	switch {
	case r.take(fractions...):
		top := r.argument()
		return r.over(at, top, r.argument())
	case r.take(`\sum`, "Σ", "∑"):
		return r.series()
	case unicode.IsDigit(firstRune(strings.TrimPrefix(r.rest(), "."))):
		return r.number()
	}
	return r.name()
}

// argument reads what a macro takes: a group, or else a single digit.
func (r *reader) argument() form {
	if r.mark(); r.rest() != "" && '0' <= r.rest()[0] && r.rest()[0] <= '9' {
		r.at++
		return constant(exact.Int(int(r.text[r.at-1] - '0')))
	}
	return r.factor()
}

func (r *reader) digits() bool {
	start := r.at
	r.at += len(r.rest()) - len(strings.TrimLeft(r.rest(), "0123456789"))
	return r.at > start
}

func (r *reader) number() form {
	start := r.at
	startsWithDigit := func(skip int) bool { return len(r.rest()) > skip && unicode.IsDigit(firstRune(r.rest()[skip:])) }
	if r.digits(); startsWithDigit(1) && r.takeHere(".") {
		r.digits()
	}
	switch next := strings.ToLower(r.rest()[:min(len(r.rest()), 2)]); {
	case startsWithDigit(1) && next[0] == ',':
		r.fail(r.at, "this comma could be a decimal mark or divide two inequalities; write 1.5 or 3/2, or put a space after it")
	case (next == "e+" || next == "e-") && startsWithDigit(2):
		r.fail(start, "this could be a power of ten or a multiple of e; write the number out, or put a space before e")
	}
	value, err := exact.Parse(field, r.text[start:r.at])
	if r.refuse(start, err); err != nil {
		return constant(new(big.Rat))
	}
	return constant(value)
}

// series reads the rest of \sum_{j=1}^{4} and its one term. Without limits, j runs over all the objects.
func (r *reader) series() form {
	at, from, to := r.at, 1, len(r.Names)
	if !r.take("_") {
		r.expected("an index, as in _{j=1}^{4}")
	}
	braced := r.take("{")
	r.mark()
	index := r.word()
	limited := braced && r.take("=")
	if limited {
		from = r.whole(r.sum)
	}
	if index == "" || braced && !r.take("}") || limited && !r.take("^") {
		r.fail(at, `write the range of a sum as in \sum_{j=1}^{4}`)
	}
	if limited {
		to = r.whole(r.argument)
	}
	if _, taken := r.indexes[index]; taken || to < from {
		r.fail(at, "a sum needs an index of its own, and a range that is not empty")
	}
	total, start := constant(new(big.Rat)), r.at
	for value := from; value <= to && r.err == nil; value++ {
		r.indexes[index], r.at = value, start
		total = r.plus(total, r.product())
		r.terms += 16 + (r.at-start)/8
	}
	delete(r.indexes, index)
	return total
}
