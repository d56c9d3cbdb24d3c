package paste

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// scalar reads the tokens of a sum of terms, and returns it without spaces, or "" if there is none.
// In "1 -1" the sign starts another entry; in "a - 1" it does not. In a cell, "2 a" is a product.
func (r *reader) scalar(inCell bool) string {
	if t, next := r.peek(), r.token(r.at+1).kind; t.kind == number && next.in("0,\n") {
		r.at++
		return plainEntry(r.textOf(t))
	}
	var text strings.Builder
	for {
		before, t := r.at, r.peek()
		sign, atom := "", ""
		switch {
		case t.kind.in("+-") && (text.Len() == 0 || !t.spaced || r.token(r.at+1).spaced):
			sign = r.spelling(t)
			r.at++
		case text.Len() == 0:
		case t.kind == '*', t.kind == '.' && !t.spaced && r.token(r.at-1).kind == number:
			sign = "*"
			r.at++
		case r.token(r.at-1).kind != number || t.kind == number || t.spaced && !inCell:
			return plainEntry(text.String())
		}
		atom = r.atom()
		if atom == "" {
			r.at = before
			return plainEntry(text.String())
		}
		text.WriteString(sign + atom + r.power())
		// A run of digits may be a whole row. A sum has at most 8 terms in any field here.
		if sign != "" && text.Len() > int(limit.NumberLength.Max()) {
			r.fail(t.from, "this sum is too long for an entry")
			return ""
		}
	}
}

// atom reads a number or a symbol. A variable that holds one stands for it.
func (r *reader) atom() string {
	t := r.peek()
	name := r.spelling(t)
	if !t.kind.in("0wm$") {
		return ""
	}
	if name == "Z" {
		if numbers, found := r.accept("z(#) z(#^#) z(#,#)"); found {
			r.elements = stated{commonField(max(r.elements.value, 1), power(numbers)), t.from}
			return fmt.Sprintf("Z(%d)", power(numbers))
		}
	}
	if !r.token(r.at+1).spaced && !r.token(r.at+2).spaced && r.takes("@.1 $.1") {
		return name + ".1"
	}
	if numbers, found := r.accept("z_{#}"); found {
		return fmt.Sprint("z", numbers[0])
	}
	v, isVariable := r.variables[name]
	if next := r.token(r.at + 1); t.kind == '$' || isVariable && v.kind != scalar || t.kind == word && !next.spaced && (next.kind.in("([{!") || r.token(r.at+2).kind == word && next.kind == '.') {
		return ""
	}
	r.at++
	alone := !r.peek().kind.in("*^x") && !r.token(r.at-2).kind.in("*-")
	if isVariable && !alone && !isDigits(v.text) && !isSymbol(v.text) {
		r.fail(t.from, "%s stands for %s, and is computed with here; write the result", fault.Quote(name), fault.Quote(v.text))
	}
	return cmp.Or(v.text, name)
}

// power reads ^2, ^-1, ^{12}, ^(-1), ^m or ², if one is next.
func (r *reader) power() string {
	from := r.at
	if v := r.variables[r.textOf(r.token(from+1))]; r.peek().kind == '^' && isDigits(v.text) {
		r.at += 2
		return "^" + v.text
	}
	if numbers, found := r.accept("^# ^{#} ^(#)"); found {
		return fmt.Sprint("^", numbers[0])
	}
	if numbers, found := r.accept("^-# ^{-#} ^(-#)"); found {
		return fmt.Sprint("^-", numbers[0])
	}
	return ""
}
