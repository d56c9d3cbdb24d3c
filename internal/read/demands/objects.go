package demands

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/read/naming"
)

// objects finds the object that a heading means. Its methods give −1 for none.
type objects struct {
	names []string
	// exact has the names as they are, and folded has their words in lower case, or −1 where two agree.
	exact, folded map[string]int
	accented      []int
}

func newObjects(names []string) objects {
	o := objects{names: names, exact: map[string]int{}, folded: map[string]int{}}
	for i, name := range names {
		o.exact[name] = i
		if strings.Contains(naming.Skeleton(name), "?") {
			o.accented = append(o.accented, i)
		}
		key := strings.Join(wordsOf(name), " ")
		if _, taken := o.folded[key]; taken || key == "" {
			i = -1
		}
		o.folded[key] = i
	}
	return o
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !unicode.IsMark(c) })
}

// named takes a name in any letter case, perhaps with a unit in brackets, or a spreadsheet's apostrophe.
func (o objects) named(heading string) int {
	plain := strings.TrimPrefix(heading, "'")
	bare, _ := cutBracket(plain)
	for _, name := range []string{heading, plain, bare} {
		if i, found := o.exact[name]; found {
			return i
		}
		if i, found := o.folded[strings.Join(wordsOf(name), " ")]; found && i >= 0 && strings.EqualFold(name, o.names[i]) {
			return i
		}
	}
	// An accent may be stored with its letter in one file, and after it in the other.
	for _, i := range o.accented {
		if hasLooseAccent(bare) != hasLooseAccent(o.names[i]) && naming.Skeleton(bare) == naming.Skeleton(o.names[i]) {
			return i
		}
	}
	return -1
}

func hasLooseAccent(text string) bool { return strings.ContainsFunc(text, unicode.IsMark) }

// within finds the one object whose name stands among other words, as in "GET clips" or rate{object="logs"}.
// A longer name hides those that are part of it.
func (o objects) within(heading string) int {
	const mostWords = 24
	words, found := wordsOf(heading), -1
	for from := 0; from < len(words) && len(words) <= mostWords; from++ {
		for to := len(words); to > from; to-- {
			name := strings.Join(words[from:to], " ")
			if i, known := o.folded[name]; known && !isDigits(name) {
				if i < 0 || found >= 0 && found != i {
					return -1
				}
				found, from = i, to-1
			}
		}
	}
	return found
}

// areSymbols reports that the names are such as a, x2 or object0, which a table may well replace with its own.
func (o objects) areSymbols() bool {
	return !slices.ContainsFunc(o.names, func(name string) bool {
		stem, _ := cutNumber(name)
		return len(strings.TrimSuffix(stem, "_")) > 1 && stem != "object"
	})
}

// firstNumber returns the number in the first name if they count up, as x1, x2, x3 do, and otherwise −1.
func (o objects) firstNumber() int {
	stem, first := cutNumber(o.names[0])
	for i, name := range o.names {
		if first < 0 || name != stem+strconv.Itoa(first+i) {
			return -1
		}
	}
	return first
}

// cutNumber splits x12 into x and 12. The number is −1 if there is none.
func cutNumber(text string) (stem string, number int) {
	stem = strings.TrimRight(text, "0123456789")
	number, err := strconv.Atoi(text[len(stem):])
	if err != nil {
		return text, -1
	}
	return stem, number
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// cutBracket splits "video (req/s)" or "video [1/s]".
func cutBracket(text string) (before, inside string) {
	if at := strings.LastIndexAny(text, "(["); at >= 0 && strings.ContainsAny(text[len(text)-1:], ")]") {
		return strings.TrimSpace(text[:at]), strings.TrimSpace(text[at+1 : len(text)-1])
	}
	return text, ""
}

// The headings whose meaning is known.
const (
	scenarioWords = "scenario case time timestamp datetime date day hour minute week month period interval window step slot epoch ts t"
	indexWords    = "name label id row index"
	objectWords   = "object obj file series key bucket metric item"
	rateWords     = "rate value request count demand read load hit rps qps iops ops lambda λ"
)

// isHeading reports whether the first or last word of a heading, in the singular, is in a list.
func isHeading(c string, list string) bool {
	bare, _ := cutBracket(c)
	words, known := wordsOf(bare), strings.Fields(list)
	is := func(word string) bool {
		return slices.Contains(known, word) || slices.Contains(known, strings.TrimSuffix(word, "s"))
	}
	return len(words) > 0 && len(words) < 4 && (is(words[0]) || is(words[len(words)-1]))
}

// isLabel reports a heading above the names of scenarios.
func isLabel(heading string) bool {
	bare, _ := cutBracket(heading)
	words := wordsOf(bare)
	return len(words) == 0 && (heading == "" || heading == "#") || len(words) == 1 && isHeading(heading, scenarioWords+" "+indexWords) ||
		isHeading(heading, "scenario time timestamp date")
}
