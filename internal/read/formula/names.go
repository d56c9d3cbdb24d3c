package formula

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// indexNames keeps the names that are more than a word, and do not look like a formula.
func (r *reader) indexNames() {
	r.named = map[string]int{}
	for object, name := range r.Names {
		if unicode.IsLetter(firstRune(name)) && strings.ContainsFunc(name, func(c rune) bool { return !isWordPart(c) }) {
			r.named[name], r.longest = object, max(r.longest, len(name))
		}
	}
}

// longName takes the longest name with spaces or signs in it that stands here.
func (r *reader) longName() (object int, found bool) {
	for length := min(r.longest, len(r.rest())); length > 0; length-- {
		if object, found := r.named[r.rest()[:length]]; found && !isWordPart(firstRune(r.rest()[length:])) {
			r.at += length
			return object, true
		}
	}
	return 0, false
}

func (r *reader) word() string {
	length := len(r.rest()) - len(strings.TrimLeftFunc(r.rest(), isWordPart))
	r.at += length
	return r.text[r.at-length : r.at]
}

// name reads a rate, an order, an index or a constant.
func (r *reader) name() form {
	at, nothing := r.mark(), constant(new(big.Rat))
	if !r.counting {
		if object, found := r.longName(); found {
			return rateOf(object)
		}
	}
	var name string
	switch {
	case r.take(`\lambda`, `\boldsymbol{\lambda}`, `\bm{\lambda}`, `\boldsymbol\lambda`, "λ", "lambda"):
		if !r.counting {
			return r.rate(at)
		}
	case r.take(`\mu`, "μ", "µ"):
		name = "mu"
	case r.take("#"):
		name = "#" + r.word()
	default:
		name = r.word()
	}
	if name == "" {
		r.at = at
		r.expected("a number or a rate")
		return nothing
	}
	subscript, _ := r.subscript()
	name += subscript
	if value, found := r.indexes[name]; found {
		return constant(exact.Int(value))
	}
	value := r.Constants[name]
	if value == nil && r.counting {
		r.fail(at, "%s is no known number; write one out, or use %s", fault.Quote(name), strings.Join(slices.Sorted(maps.Keys(r.Constants)), ", "))
	}
	if _, unknown := r.find(field, name); value != nil && (r.counting || unknown != nil) {
		return constant(value)
	}
	if name == "mu" && !slices.Contains(r.Names, name) {
		r.fail(at, "μ has no one value, since the capacities differ; write the number")
	}
	return r.lookUp(at, name)
}

func (r *reader) lookUp(at int, name string) form {
	members, err := r.Find(r.find, field, name)
	r.refuse(at, err)
	f := rateOf(members...)
	f.numbered = strings.HasPrefix(name, "#")
	return f
}

// rate reads the subscript of a λ. A number counts the objects from 1, as in the paper.
func (r *reader) rate(at int) form {
	subscript, found := r.subscript()
	if !found {
		return rateOf(everyRate)
	}
	if _, err := strconv.Atoi(subscript); err != nil || slices.Contains(r.Names, subscript) {
		return r.lookUp(at, subscript)
	}
	f := r.lookUp(at, "#"+subscript)
	if object, _ := f.only(); r.err == nil && r.notes == nil && r.Names[object] != "a"+subscript && slices.Contains(r.Names, "a"+subscript) {
		r.notes = append(r.notes, fmt.Sprintf("λ with a number counts the objects from 1, so λ_%s is %s. For the object named a%[1]s, write a%[1]s.", subscript, r.Names[object]))
	}
	return f
}

// plain drops the type styles of a subscript.
var plain = strings.NewReplacer(`\textrm`, "", `\text`, "", `\mathrm`, "", `\scriptsize`, "", `\_`, "_", "_{", "", "{", "", "}", "")

// subscript returns a subscript as plain text. One that holds the index of a sum is worked out.
func (r *reader) subscript() (text string, found bool) {
	for c := firstRune(r.rest()); '₀' <= c && c <= '₉'; c = firstRune(r.rest()) {
		text, r.at = text+string('0'+c-'₀'), r.at+utf8.RuneLen(c)
	}
	if text != "" || !r.takeHere("_") {
		return text, text != ""
	}
	start := r.mark()
	if r.sees("{") {
		text = r.braced()
	} else {
		text = r.word()
	}
	words := strings.FieldsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) })
	counts := func(word string) bool {
		_, isIndex := r.indexes[word]
		_, unknown := r.find(field, word)
		return isIndex || r.Constants[word] != nil && unknown != nil
	}
	if len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !counts(word) }) {
		r.at = start
		return strconv.Itoa(r.whole(r.factor)), true
	}
	if text = strings.TrimSpace(plain.Replace(text)); text == "" {
		r.fail(start, "expected a subscript here")
	}
	if !slices.Contains(r.Names, text) {
		text = strings.Replace(text, "_", "", 1)
	}
	return text, true
}
