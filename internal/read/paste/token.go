package paste

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srr/srr/internal/read/sheet"
)

// kind is a character for punctuation, with look-alikes folded together, or one of these.
type kind byte

const (
	number    kind = '0'
	word      kind = 'w'
	command   kind = 'c' // of LaTeX
	rowBreak  kind = 'b' // LaTeX's \\
	ellipsis  kind = 'e'
	exponent  kind = 'x' // in superscript digits
	newline   kind = '\n'
	unknown   kind = '?'
	discarded kind = 0
)

type token struct {
	kind     kind
	spaced   bool // whether space comes before it
	from, to int32
}

func (r *reader) textOf(t token) string { return r.text[t.from:t.to] }

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isHex(c rune) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

func isWordPart(c rune) bool {
	return unicode.IsLetter(c) || isDigit(c) || c == '_' || '₀' <= c && c <= '₉'
}

// span returns the length of the prefix whose characters pass a test.
func span(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

func tokenize(text string) []token {
	tokens := make([]token, 0, len(text)/2+1)
	spaced := true
	for at := 0; at < len(text); {
		c, size := utf8.DecodeRuneInString(text[at:])
		if c != '\n' && unicode.IsSpace(c) || sheet.Invisible(c) {
			at, spaced = at+size, spaced || unicode.IsSpace(c)
			continue
		}
		k, size := scan(text[at:], c, size)
		tokens = append(tokens, token{k, spaced, int32(at), int32(at + size)})
		at, spaced = at+size, k == newline
	}
	return append(tokens, token{newline, true, int32(len(text)), int32(len(text))})
}

// scan returns the kind and length of the token at the start of a text, whose first character is c.
func scan(text string, c rune, size int) (kind, int) {
	switch {
	case isDigit(c):
		return number, numberLength(text)
	case unicode.IsLetter(c):
		return word, span(text, isWordPart)
	case strings.HasPrefix(text, `\\`):
		return rowBreak, 2
	case c == '\\' && len(text) > 1 && text[1] != '\n':
		_, next := utf8.DecodeRuneInString(text[1:])
		return command, 1 + max(next, span(text[1:], unicode.IsLetter))
	case strings.HasPrefix(text, "..."):
		return ellipsis, 3
	case strings.ContainsRune(superscripts, c):
		return exponent, span(text, func(c rune) bool { return strings.ContainsRune(superscripts, c) })
	case c < utf8.RuneSelf && c != 0:
		return kind(c), 1
	}
	for _, alike := range []struct {
		kind       kind
		characters string
	}{
		{ellipsis, "…⋮⋯⋱"}, {'-', "−–‐‑"}, {'.', "⋅·"}, {'+', "⊕"}, {'"', "“”„"}, {'\'', "‘’"}, {',', "，"},
		{'[', "⎡⎢⎣⎛⎜⎝"}, {']', "⎤⎥⎦⎞⎟⎠"}, {'|', "│"}, {'*', "×"},
	} {
		if strings.ContainsRune(alike.characters, c) {
			return alike.kind, size
		}
	}
	return unknown, size
}

// numberLength takes in 12, 0x1d, 0b101, 1., 1.0 and 1.000e+00.
func numberLength(text string) int {
	if len(text) > 2 && text[0] == '0' && isHex(rune(text[2])) && (text[1]|0x20 == 'x' || text[1] == 'b' && isDigit(rune(text[2]))) {
		return 2 + span(text[2:], isHex)
	}
	end := span(text, isDigit)
	// Without a point, an exponent needs the two digits that programs print, since 2e+1 may be 2·e + 1.
	exponentDigits := 2
	if strings.HasPrefix(text[end:], ".") && !strings.HasPrefix(text[end:], "..") {
		end, exponentDigits = end+1+span(text[end+1:], isDigit), 1
	}
	if rest := text[end:]; len(rest) > 2 && rest[0]|0x20 == 'e' && (rest[1] == '+' || rest[1] == '-') {
		if digits := span(rest[2:], isDigit); digits >= exponentDigits {
			end += 2 + digits
		}
	}
	return end
}

// match compares the tokens from i on with a pattern of space-separated parts: # for a number, @ for
// a word, a sign for itself, and otherwise alternatives between slashes in any letter case. A part that
// ends in ? may be absent. It returns the index after the match, or 0, and the text of each number.
func (r *reader) match(tokens []token, i int, pattern string) (end int, numbers []string) {
	for part := range strings.SplitSeq(pattern, " ") {
		part, optional := strings.CutSuffix(part, "?")
		if i < len(tokens) && r.is(tokens[i], part) {
			if part == "#" {
				numbers = append(numbers, r.textOf(tokens[i]))
			}
			i++
		} else if !optional {
			return 0, nil
		}
	}
	return i, numbers
}

func (r *reader) is(t token, part string) bool {
	switch {
	case part == "#":
		return t.kind == number
	case part == "@":
		return t.kind == word
	case t.kind == word || t.kind == command || t.kind == number:
		for alternative := range strings.SplitSeq(part, "/") {
			if strings.EqualFold(alternative, r.textOf(t)) {
				return true
			}
		}
		return false
	}
	return len(part) == 1 && t.kind == kind(part[0]) && !unicode.IsLetter(rune(part[0]))
}

// matchAny returns the first match among some patterns.
func (r *reader) matchAny(tokens []token, i int, patterns ...string) (end int, numbers []string) {
	for _, pattern := range patterns {
		if end, numbers = r.match(tokens, i, pattern); end > 0 {
			break
		}
	}
	return end, numbers
}

func opens(k kind) bool  { return k == '(' || k == '[' || k == '{' }
func closes(k kind) bool { return k == ')' || k == ']' || k == '}' }

// closing returns the index after the bracket that closes the one at i, or after the last token.
func closing(tokens []token, i int) int {
	for depth := 0; i < len(tokens); i++ {
		if opens(tokens[i].kind) {
			depth++
		} else if closes(tokens[i].kind) {
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return i
}

func discard(tokens []token) {
	for i := range tokens {
		if tokens[i].kind != newline {
			tokens[i].kind = discarded
		}
	}
}

// compact drops the discarded tokens, in place.
func compact(tokens []token) []token {
	kept, gap := tokens[:0], false
	for _, t := range tokens {
		if t.kind == discarded {
			gap = gap || t.spaced
			continue
		}
		t.spaced, gap = t.spaced || gap, false
		kept = append(kept, t)
	}
	return kept
}

// lines yields the tokens of each line, with its newline.
func lines(tokens []token) func(yield func([]token) bool) {
	return func(yield func([]token) bool) {
		from := 0
		for i, t := range tokens {
			if t.kind == newline {
				if !yield(tokens[from : i+1]) {
					return
				}
				from = i + 1
			}
		}
	}
}
