package paste

import (
	"slices"
	"strconv"
	"strings"
)

// token returns a newline for any index past either end.
func (s *source) token(i int) token {
	if i < 0 || i >= len(s.tokens) {
		return token{newline, true, int32(len(s.text)), int32(len(s.text))}
	}
	return s.tokens[i]
}

func (s *source) textOf(t token) string { return s.text[t.from:t.to] }

// between returns the text of some tokens.
func (s *source) between(from, to int) string {
	return s.text[s.token(from).from:max(s.token(from).from, s.token(to-1).to)]
}

// spelling writes a token in plain characters: x² as x^2, and F₄ as F_4.
func (s *source) spelling(t token) string {
	text := s.textOf(t)
	switch {
	case t.kind == exponent:
		return "^" + plainDigits(text, superscripts)
	case !t.kind.in("0wme?"):
		return string(rune(t.kind))
	case strings.ContainsAny(text, subscripts):
		at := strings.IndexAny(text, subscripts)
		return text[:at] + "_" + plainDigits(text[at:], subscripts)
	}
	return text
}

func plainDigits(text, digits string) string {
	return strings.Map(func(c rune) rune {
		if at := slices.Index([]rune(digits), c); at >= 0 {
			return '0' + rune(at)
		}
		return c
	}, text)
}

// tooLarge stands in for numbers that no field or count within the limits reaches.
const tooLarge = 1 << 24

func small(digits string) int {
	value, err := strconv.Atoi(digits)
	if err != nil || value > tooLarge {
		return tooLarge
	}
	return value
}

// match compares the tokens from i on with each of some patterns, which spaces divide. A pattern is
// their spelling in lower case, with # for digits, @ for a whole word and ~ for a line's end.
// It returns the index after the first match, or 0, and the numbers.
func (s *source) match(i int, patterns string) (end int, numbers []int) {
	s.account.Charge(int64(400 + 4*len(patterns)))
	first := strings.ToLower(s.spelling(s.token(i)))
	for pattern := range strings.SplitSeq(patterns, " ") {
		if pattern[0] != first[0] && strings.IndexByte("#@~", pattern[0]) < 0 {
			continue
		}
		rest, next := first, i+1
		numbers = numbers[:0]
		for pattern != "" {
			if rest == "" {
				rest, next = strings.ToLower(s.spelling(s.token(next))), next+1
			}
			if digits := span(rest, isDigit); pattern[0] == '#' && digits > 0 {
				// A full stop may end the number.
				numbers, rest = append(numbers, small(rest[:digits])), strings.TrimSuffix(rest[digits:], ".")
			} else if pattern[0] == '@' && s.token(next-1).kind == word || pattern[0] == '~' && rest == "\n" {
				rest = ""
			} else if pattern[0] == rest[0] && strings.IndexByte("#@~", rest[0]) < 0 {
				rest = rest[1:]
			} else {
				break
			}
			pattern = pattern[1:]
		}
		if pattern == "" && rest == "" {
			return next, numbers
		}
	}
	return 0, nil
}

func (s *source) matches(i int, patterns string) bool {
	end, _ := s.match(i, patterns)
	return end > 0
}

// nextLine returns the index of the next token that is no newline, or of the last one.
func (s *source) nextLine(i int) int {
	for i < s.end-1 && s.token(i).kind == newline {
		i++
	}
	return i
}

// probe returns a reader at a token, whose findings are not kept.
func (r *reader) probe(at int) *reader {
	return &reader{source: r.source, at: at, facts: facts{variables: r.variables}}
}

func (r *reader) peek() token { return r.token(r.at) }

// accept moves past a match of one of the patterns, if there is one.
func (r *reader) accept(patterns string) (numbers []int, found bool) {
	end, numbers := r.match(r.at, patterns)
	r.at = max(r.at, end)
	return numbers, end > 0
}

func (r *reader) takes(patterns string) bool {
	_, found := r.accept(patterns)
	return found
}

// take moves past a token of one of some kinds, if one is next.
func (r *reader) take(kinds string) bool {
	found := r.peek().kind.in(kinds) && r.at != r.end && r.at < len(r.tokens)
	if found {
		r.at++
	}
	return found
}

// lineEnd returns the index of the next newline.
func (s *source) lineEnd(i int) int {
	for s.token(i).kind != newline {
		i++
	}
	return i
}

// skipTo returns the index of the next token of some kinds outside brackets, or of the line's end.
func (s *source) skipTo(i int, kinds string) int {
	for ; s.token(i).kind != newline && !s.token(i).kind.in(kinds); i++ {
		if closerOf(s.token(i).kind) != 0 {
			i = max(i, s.partner[i])
		}
		s.account.Charge(100)
	}
	return i
}

// tokenAt returns the index of the first token outside comments that starts at an offset or later.
func (s *source) tokenAt(offset int32) int {
	i, _ := slices.BinarySearchFunc(s.tokens[:s.end], offset, func(t token, offset int32) int { return int(t.from - offset) })
	return min(i, s.end-1)
}
