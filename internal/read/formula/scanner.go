package formula

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srr/srr/internal/ground/fault"
)

var (
	atMost   = []string{"<=", "=<", "≤", "⩽", "≦", `\le`, `\leq`, `\leqslant`, `\leqq`}
	atLeast  = []string{">=", "≥", "⩾", "≧", `\ge`, `\geq`, `\geqslant`, `\geqq`}
	minuses  = []string{"-", "−", "–"}
	times    = []string{"*", "·", "×", "⋅", `\cdot`, `\times`}
	ellipses = []string{"...", "…", "⋯", `\dots`, `\ldots`, `\cdots`, `\hdots`, `\dotsb`}

	// spacing changes only how a formula looks.
	spacing = []string{
		`\,`, `\;`, `\:`, `\!`, `\ `, "~", "\ufeff", `\displaystyle`, `\textstyle`, `\limits`, `\nonumber`, `\notag`,
		`\left`, `\right`, `\big`, `\Big`, `\bigg`, `\Bigg`, `\bigl`, `\bigr`, `\Bigl`, `\Bigr`, `\biggl`, `\biggr`,
	}
	// A break ends a statement unless that plainly goes on. A stop always does.
	breaks       = []string{"\n", "\r", `\\`, "&", "$", `\quad`, `\qquad`, `\[`, `\]`, `\(`, `\)`}
	stops        = []string{",", ";", ".", "and", `\text{and}`, `\text{ and }`}
	environments = strings.Fields("align aligned alignat equation gather gathered eqnarray cases split array subequations multline displaymath")
)

// scanner keeps the first error, after which nothing more is taken.
type scanner struct {
	text string
	at   int
	err  error
	// clear is one more than a place that is known to start with no space.
	clear int
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) fail(at int, format string, args ...any) {
	s.refuse(at, fault.Invalid(field, format, args...))
}

// refuse places an error, or nil, in the text.
func (s *scanner) refuse(at int, err error) {
	if err != nil && s.err == nil {
		before := s.text[:at]
		s.err = fault.From(err).At(strings.Count(before, "\n")+1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])+1)
	}
}

func (s *scanner) expected(what string) {
	at := s.mark()
	if line, _, _ := strings.Cut(s.rest(), "\n"); strings.TrimSpace(line) != "" {
		s.fail(at, "expected %s, not %s", what, fault.Quote(strings.Fields(line[:min(len(line), 80)] + " .")[0]))
	} else {
		s.fail(at, "expected %s here", what)
	}
}

func isWordPart(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// takeHere takes the first of some signs that stands at the very place. A word or a macro must end there.
func (s *scanner) takeHere(signs ...string) bool {
	for _, sign := range signs {
		if s.at == len(s.text) || s.text[s.at] != sign[0] {
			continue
		}
		after, found := strings.CutPrefix(s.rest(), sign)
		if !found || s.err != nil {
			continue
		}
		last, next := rune(sign[len(sign)-1]), firstRune(after)
		if last < utf8.RuneSelf && unicode.IsLetter(last) && (unicode.IsLetter(next) || sign[0] != '\\' && unicode.IsDigit(next)) {
			continue
		}
		s.at += len(sign)
		return true
	}
	return false
}

func firstRune(text string) rune {
	c, _ := utf8.DecodeRuneInString(text)
	return c
}

// mark passes over spaces and comments, and returns the place of what follows.
func (s *scanner) mark() int {
	for s.err == nil && s.clear != s.at+1 {
		switch c := firstRune(s.rest()); {
		case unicode.IsSpace(c) && c != '\n' && c != '\r':
			s.at += utf8.RuneLen(c)
		case c == '%' && (s.at == 0 || unicode.IsSpace(rune(s.text[s.at-1]))):
			line, _, _ := strings.Cut(s.rest(), "\n")
			s.at += len(line)
		case s.takeHere(`\label`, `\tag`):
			s.braced()
		case !s.takeHere(spacing...):
			s.clear = s.at + 1
		}
	}
	return s.at
}

// braced takes a group in braces, and returns what it holds.
func (s *scanner) braced() string {
	depth := 0
	for i, c := range s.rest() {
		switch c {
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth <= 0 && i > 0 {
			s.at += i + 1
			return s.text[s.at-i : s.at-1]
		}
		if depth <= 0 {
			break
		}
	}
	s.fail(s.at, "expected a group in braces here")
	return ""
}

func (s *scanner) take(signs ...string) bool {
	s.mark()
	return s.takeHere(signs...)
}

func (s *scanner) sees(signs ...string) bool {
	at := s.mark()
	found := s.takeHere(signs...)
	s.at = at
	return found
}

func (s *scanner) ended() bool { return s.mark() == len(s.text) }

// takeBreak also takes the start or end of an environment that only lays formulas out.
func (s *scanner) takeBreak() bool {
	at := s.mark()
	begins := s.takeHere(`\begin`)
	if !begins && !s.takeHere(`\end`) {
		return s.takeHere(breaks...)
	}
	name := strings.TrimSuffix(s.braced(), "*")
	if !slices.Contains(environments, name) {
		s.fail(at, "the environment %s is not understood; use align or plain lines", fault.Quote(name))
	}
	if begins && (name == "array" || name == "alignat") {
		s.braced()
	}
	return true
}

func (s *scanner) skipBreaks() {
	for s.takeBreak() {
	}
}

// takeAcrossLines takes a sign that cannot start a statement, even after a break.
func (s *scanner) takeAcrossLines(signs ...string) bool {
	at := s.at
	if s.skipBreaks(); s.takeHere(signs...) {
		return true
	}
	s.at = at
	return false
}

func (s *scanner) takeSeparator() bool {
	// A point before a digit belongs to a number.
	if s.mark(); strings.HasPrefix(s.rest(), ".") && unicode.IsDigit(firstRune(s.rest()[1:])) {
		return false
	}
	return s.takeBreak() || s.takeHere(stops...)
}

func (s *scanner) skipSeparators() {
	for s.takeSeparator() {
	}
}

func (s *scanner) atSeparator() bool {
	at := s.mark()
	found := s.ended() || s.takeSeparator()
	s.at = at
	return found
}
