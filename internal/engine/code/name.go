package code

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// Name is a family with its parameters, such as rm(2,4).
type Name struct {
	Family string
	Args   []int
}

type family struct {
	name, usage string
	least, most int // number of parameters
	build       func(args []int) (*Code, error)
}

func families() []family {
	return []family{
		{"rm", "rm(r,m)", 2, 2, func(a []int) (*Code, error) { return reedMuller(a[0], a[1]) }},
		{"simplex", "simplex(m)", 1, 1, func(a []int) (*Code, error) { return simplex(a[0]) }},
		{"hamming", "hamming(m)", 1, 1, func(a []int) (*Code, error) { return hamming(a[0]) }},
		{"mds", "mds(n,k) or mds(n,k,s)", 2, 3, func(a []int) (*Code, error) { return mds(a[0], a[1], a[len(a)-1]) }},
		{"rs", "rs(data,parity)", 2, 2, func(a []int) (*Code, error) { return mds(a[0]+a[1], a[0], a[0]) }},
		{"rep", "rep(k,c)", 2, 2, func(a []int) (*Code, error) { return replication(a[0], a[1]) }},
		{"lrc", "lrc(k,l,g)", 3, 3, func(a []int) (*Code, error) { return locallyRepairable(a[0], a[1], a[2]) }},
		{"grm", "grm(q,r,m)", 3, 3, func(a []int) (*Code, error) { return generalizedReedMuller(a[0], a[1], a[2]) }},
	}
}

// LooksLikeName tells a name, even a misspelt one, from a pasted matrix or layout.
func LooksLikeName(text string) bool {
	if len(text) > int(limit.NameLength.Max()) {
		return false
	}
	severalLines := strings.Contains(text, "\n")
	text = normalize(text)
	word, args, _ := strings.Cut(text, "(")
	notLetter := func(r rune) bool { return !unicode.IsLetter(r) && r != '-' }
	if IsFamily(text) {
		return !strings.ContainsAny(args, "[{;|")
	}
	// Most misspelt names still have a word and a bracket. Lines of words are a layout.
	return word != "" && !strings.ContainsFunc(word, notLetter) && !strings.ContainsAny(args, "[{;|(") && !severalLines
}

// IsFamily reports whether a name starts with that of a family.
func IsFamily(text string) bool {
	word, _, _ := strings.Cut(normalize(text), "(")
	_, err := findFamily(word)
	return err == nil
}

// normalize drops case and spacing, and rewrites the presets as families.
func normalize(text string) string {
	var joined strings.Builder
	for _, word := range strings.Fields(strings.ToLower(text)) {
		// "rm(1 3)" must not become rm(13).
		if sofar := joined.String(); sofar != "" && isNumber(sofar[len(sofar)-1:]) && isNumber(word[:1]) {
			joined.WriteByte(',')
		}
		joined.WriteString(word)
	}
	text = joined.String()
	if data, parity, found := strings.Cut(text, "+"); found && isNumber(data) && isNumber(parity) {
		return "rs(" + data + "," + parity + ")"
	}
	if text == "threecopies" || text == "3copies" {
		return "rep(1,3)"
	}
	return text
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// ParseName reads a name in any letter case and spacing.
func ParseName(text string) (Name, error) {
	if err := limit.NameLength.Check("code", len(text)); err != nil {
		return Name{}, err
	}
	word, list, _ := strings.Cut(normalize(text), "(")
	f, err := findFamily(word)
	if err != nil {
		return Name{}, err
	}
	list, closed := strings.CutSuffix(list, ")")
	parts := strings.Split(list, ",")
	if !closed || len(parts) < f.least || len(parts) > f.most || slices.ContainsFunc(parts, func(p string) bool { return !isNumber(p) }) {
		return Name{}, fault.Invalid("code", "cannot read %s; write %s with whole numbers", fault.Quote(text), f.usage)
	}
	name := Name{Family: word}
	for _, part := range parts {
		arg, err := strconv.Atoi(part)
		if err != nil || int64(arg) > limit.Columns.Max() {
			return Name{}, limit.Columns.Row().Exceeded("code", "the parameter "+part)
		}
		name.Args = append(name.Args, arg)
	}
	if word == "rm" {
		err = checkReedMuller(name.Args[0], name.Args[1])
	}
	return name, err
}

func findFamily(word string) (family, error) {
	var names, usages []string
	for _, f := range families() {
		if f.name == word {
			return f, nil
		}
		names, usages = append(names, f.name), append(usages, f.usage)
	}
	return family{}, fault.Invalid("code", "no family is named %s; use %s, or a matrix%s",
		fault.Quote(word), strings.Join(usages, ", "), fault.Suggest(word, names))
}

func checkReedMuller(r, m int) error {
	if err := limit.ReedMullerM.Check("code", max(r, m)); err != nil {
		return err
	}
	if r > m {
		return fault.Invalid("code", "rm(r,m) needs r ≤ m; did you mean rm(%d,%d)?", m, r)
	}
	return nil
}

func (n Name) String() string {
	return n.Family + "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(n.Args), "[]"), " ", ",") + ")"
}

// ReedMuller returns the parameters of an rm name, which may be too large to build.
func (n Name) ReedMuller() (rm.Code, bool) {
	if n.Family != "rm" {
		return rm.Code{}, false
	}
	return rm.Code{R: n.Args[0], M: n.Args[1]}, true
}

// Build returns the named code.
func (n Name) Build() (*Code, error) {
	f, err := findFamily(n.Family)
	if err != nil {
		return nil, err
	}
	c, err := f.build(n.Args)
	if err != nil {
		return nil, err
	}
	c.Name = n.String()
	return c, nil
}

// Named parses a name and builds its code.
func Named(text string) (*Code, error) {
	name, err := ParseName(text)
	if err != nil {
		return nil, err
	}
	return name.Build()
}
