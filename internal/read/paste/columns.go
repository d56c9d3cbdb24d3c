package paste

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/naming"
)

// summand is an object in a column. Its term has the coefficient and the name.
type summand struct {
	term
	entry
}

type column []summand

// placeColumns makes the matrix of each server's columns.
func (r *reader) placeColumns(servers [][]column) {
	r.settleField()
	r.checkRemarks(limitless)
	if r.Role != "" && r.Role != code.Generator {
		r.refuse(nowhere, fault.Invalid("code.role", "the text says what each server stores, so it is no matrix of checks or parities; leave role out"))
	}
	columns := slices.Concat(servers...)
	var names []string
	for _, s := range slices.Concat(columns...) {
		names = append(names, s.symbol)
	}
	r.objects, _ = distinct(names)
	// A lone line such as "object, s1, s2" is the header of an empty table.
	if r.objects == nil || len(servers) == 1 && len(r.objects) > 1 && isCorner(r.objects[0]) {
		r.fail(nowhere, noMatrix)
	}
	r.refuse(nowhere, r.admit(len(r.objects), len(columns)))
	if r.problem != nil {
		return
	}
	sortIfCounting(r.objects)
	r.noteLookalikes(r.objects)
	r.noteLookalikes(r.servers)
	rowOf := map[string][]byte{}
	for _, name := range r.objects {
		rowOf[name] = make([]byte, len(columns))
		r.rows = append(r.rows, rowOf[name])
	}
	for server, own := range servers {
		for _, terms := range own {
			for _, s := range terms {
				if first, size := utf8.DecodeRuneInString(s.symbol); strings.ContainsRune("αβγωw", first) && rowOf[s.symbol[size:]] != nil {
					r.fail(s.at, "%s may be an object or a multiple of %s; write a coefficient as a number, such as 2%[2]s", fault.Quote(s.symbol), s.symbol[size:])
				}
				if r.assumed && (s.coefficient > 1 || s.negative) {
					r.fail(s.at, "%s has a coefficient other than 1, and the text names no field; give the field, such as 3 or 256", fault.Quote(s.text))
				}
				sum := &rowOf[s.symbol][len(r.placement)]
				*sum = r.field.Add(*sum, r.element(s.term, s.entry))
			}
			r.placement = append(r.placement, server)
		}
	}
}

// noteLookalikes is for names that are typed again and again, where a slip makes a new one.
func (r *reader) noteLookalikes(names []string) {
	first := map[string]string{}
	for _, name := range names {
		key := naming.Skeleton(name)
		if other, seen := first[key]; seen && span(key, isDigit) < len(key) && utf8.RuneCountInString(strings.TrimRightFunc(key, isDigit)) > 1 {
			r.note("%s and %s look alike, and are read as two names.", fault.Quote(other), fault.Quote(name))
			return
		}
		first[key] = name
	}
}

// limitless is a width that no remark reaches.
const limitless = tooLarge

// sortIfCounting orders a, b, c and x1, x2, x10 as they count, and leaves other names as they first appear.
func sortIfCounting(names []string) {
	stem := func(name string) string { return strings.TrimRightFunc(name, isDigit) }
	if !slices.ContainsFunc(names, func(name string) bool { return stem(name) != stem(names[0]) }) ||
		!slices.ContainsFunc(names, func(name string) bool { return utf8.RuneCountInString(stem(name)) > 1 }) {
		slices.SortFunc(names, func(a, b string) int {
			return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
		})
	}
}
