package paste

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/read/sheet"
)

// kind is a character for punctuation, with look-alikes folded together, or one of these.
type kind byte

const (
	number   kind = '0' // whatever starts with a digit: 12, 1.0e+00, 0x1d, 2a
	word     kind = 'w'
	macro    kind = 'm' // of LaTeX
	rowBreak kind = 'b' // LaTeX's \\
	ellipsis kind = 'e'
	exponent kind = 'x' // in superscript digits
	newline  kind = '\n'
	unknown  kind = '?'
)

type token struct {
	kind     kind
	spaced   bool // whether space comes before it
	from, to int32
}

// source is a text as tokens. Those of its comments come after all the others, each with a newline.
type source struct {
	// text has lines that end in a backslash joined to the next. joints has the offsets of those.
	text, original string
	joints         []int32
	tokens         []token
	end            int // of the tokens outside comments
	// partner has the closing bracket of each opening one, and the reverse.
	partner       map[int]int
	isTeX, hasHex bool
	account       *work.Account
}

func newSource(text string, account *work.Account) *source {
	s := &source{account: account, original: strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), partner: map[int]int{}}
	var joined strings.Builder
	joined.Grow(len(text))
	for line := range strings.Lines(s.original) {
		if strings.HasSuffix(line, "\\\n") && !strings.HasSuffix(line, "\\\\\n") {
			line = line[:len(line)-2]
			s.joints = append(s.joints, int32(joined.Len()+len(line)))
		}
		joined.WriteString(line)
	}
	s.text = joined.String()
	s.isTeX = strings.Contains(text, `\\`) || strings.Contains(text, `\cr`) || strings.Contains(text, `\begin`)
	tokens, comments := s.tokenize()
	s.tokens = s.expandMacros(tokens)
	s.end, s.tokens = len(s.tokens), append(s.tokens, comments...)
	var open []int
	for i, t := range s.tokens[:s.end] {
		if text := s.textOf(t); t.kind == number && len(text)%2 == 0 && span(text, isHex) == len(text) {
			s.hasHex = s.hasHex || text[0] == '0' || !isDigits(text)
		}
		// A piece of a tall bracket, such as ⎢, closes on its own line.
		for t.kind == newline && len(open) > 0 && s.text[s.tokens[open[len(open)-1]].from] >= utf8.RuneSelf {
			open = open[:len(open)-1]
		}
		if last := len(open) - 1; last >= 0 && closerOf(s.tokens[open[last]].kind) == t.kind {
			s.partner[open[last]], s.partner[i], open = i, open[last], open[:last]
		} else if closerOf(t.kind) != 0 {
			open = append(open, i)
		}
	}
	return s
}

func closerOf(k kind) kind {
	if at := strings.IndexByte("([{", byte(k)); at >= 0 {
		return kind(")]}"[at])
	}
	return 0
}

func (k kind) in(kinds string) bool { return strings.IndexByte(kinds, byte(k)) >= 0 }

// place gives the line and column of an offset, as the user sees the text.
func (s *source) place(offset int32) (line, column int) {
	joints, _ := slices.BinarySearch(s.joints, offset+1)
	before := s.original[:int(offset)+2*joints]
	start := before[strings.LastIndexByte(before, '\n')+1:]
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(strings.TrimPrefix(start, "\ufeff")) + 1
}

func (s *source) tokenize() (tokens, comments []token) {
	tokens, spaced, commentEnd := make([]token, 0, len(s.text)-strings.Count(s.text, " ")+2), true, -1
	for at := 0; at <= len(s.text); {
		if commentEnd >= 0 && at >= commentEnd {
			comments, commentEnd = append(comments, token{newline, true, int32(at), int32(at)}), -1
		}
		c, size := utf8.DecodeRuneInString(s.text[at:])
		if size == 0 {
			break
		}
		if c != '\n' && unicode.IsSpace(c) || sheet.Invisible(c) {
			at, spaced = at+size, spaced || unicode.IsSpace(c)
			continue
		}
		if commentEnd < 0 && (c == '#' || c == '%' || c == '/') {
			commentEnd = s.commentEnd(at, tokens)
		}
		k, size := scan(s.text[at:], c, size)
		if t := (token{k, spaced, int32(at), int32(at + size)}); commentEnd < 0 {
			tokens = append(tokens, t)
		} else if k != newline {
			comments = append(comments, t)
		}
		at, spaced = at+size, k == newline
	}
	return append(tokens, token{newline, true, int32(len(s.text)), int32(len(s.text))}), comments
}

// commentEnd returns −1 if no comment starts at an offset. Python's "(…) % 3" and Mathematica's "{…} // Name" are none.
func (s *source) commentEnd(at int, before []token) int {
	rest := s.text[at:]
	if strings.HasPrefix(rest, "/*") {
		body, _, _ := strings.Cut(rest, "*/")
		return min(at+len(body)+2, len(s.text))
	}
	line, _, _ := strings.Cut(rest, "\n")
	said, after := strings.TrimSpace(strings.TrimLeft(line, "/%")), newline
	if len(before) > 0 {
		after = before[len(before)-1].kind
	}
	if rest[0] == '%' && after == ')' && isDigits(said) ||
		rest[0] == '/' && (!strings.HasPrefix(rest, "//") || after == '}' && span(said, unicode.IsLetter) == len(said) && span(said, unicode.IsUpper) > 0) {
		return -1
	}
	return at + len(line)
}

const superscripts, subscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isDigits(text string) bool { return text != "" && span(text, isDigit) == len(text) }

func isHex(c rune) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

func isWordPart(c rune) bool {
	return isDigit(c) || unicode.IsLetter(c) || c == '_' || '₀' <= c && c <= '₉' || unicode.IsMark(c)
}

// span returns the length of the prefix whose characters pass a test.
func span(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

// signs has each sign's other spellings. None starts another.
var signs = map[kind]string{
	ellipsis: "… ⋮ ⋯ ⋱", rowBreak: `\\`, '=': ":= <-", '^': "**", '-': "− – ‐ ‑ ─ ━ ═ ┼ ┌ ┐ └ ┘", '.': "⋅ ·", '+': "⊕", '"': "“ ” „", '\'': "‘ ’",
	',': "，", ':': "：", '[': "⎡ ⎢ ⎣ ⎛ ⎜ ⎝", ']': "⎤ ⎥ ⎦ ⎞ ⎟ ⎠", '|': "│", '*': "×",
}

// scan returns the kind and length of the token at the start of a text, whose first character is c.
func scan(text string, c rune, size int) (kind, int) {
	switch {
	case isDigit(c):
		length := numberLength(text)
		return number, length + span(text[length:], isWordPart)
	case c < utf8.RuneSelf && strings.IndexByte("\n,;&()[]{}", byte(c)) >= 0:
		return kind(c), 1
	case unicode.IsLetter(c):
		return word, span(text, isWordPart)
	case strings.HasPrefix(text, "..."):
		return ellipsis, span(text, func(c rune) bool { return c == '.' })
	case strings.ContainsRune(superscripts, c):
		return exponent, span(text, func(c rune) bool { return strings.ContainsRune(superscripts, c) })
	case strings.ContainsRune(subscripts, c):
		return word, span(text, isWordPart)
	case c == '\\' && len(text) > 1 && text[1] != '\\':
		_, next := utf8.DecodeRuneInString(text[1:])
		return macro, 1 + max(next, span(text[1:], unicode.IsLetter))
	case c < utf8.RuneSelf && strings.IndexByte(`\:<*`, byte(c)) < 0:
		return kind(c), 1
	}
	for k, spellings := range signs {
		for spelling := range strings.FieldsSeq(spellings) {
			if strings.HasPrefix(text, spelling) {
				return k, len(spelling)
			}
		}
	}
	if c < utf8.RuneSelf {
		return kind(c), 1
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
	if end > 0 && strings.HasPrefix(text[end:], ".") && !strings.HasPrefix(text[end:], "..") {
		end, exponentDigits = end+1+span(text[end+1:], isDigit), 1
	}
	if rest := text[end:]; end > 0 && len(rest) > 2 && rest[0]|0x20 == 'e' && (rest[1] == '+' || rest[1] == '-') {
		if digits := span(rest[2:], isDigit); digits >= exponentDigits {
			end += 2 + digits
		}
	}
	return end
}
