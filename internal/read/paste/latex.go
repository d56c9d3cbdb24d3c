package paste

import (
	"strings"
)

// The LaTeX macros whose meaning is known. Any other stays a token, which no matrix takes.
const (
	// spacing changes nothing.
	spacing = `\, \; \: \! \quad \qquad \[ \] \( \) \hline \toprule \midrule \bottomrule \hdashline \displaystyle \textstyle \scriptstyle \centering \noindent
		\small \footnotesize \scriptsize \tiny \normalsize \large \bf \rm \it \tt \nonumber \notag \pmatrix \matrix \bordermatrix`
	// sizing does not change the bracket after it.
	sizing = `\left \right \middle \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr`
	// styles do not change their argument.
	styles = `\mathbf \mathrm \mathtt \mathsf \mathit \mathcal \boldsymbol \bm \text \textbf \textit \textrm \texttt \mbox \operatorname \ensuremath \boxed`
	// asides print nothing of their first argument.
	asides = `\label \tag \color \textcolor \cellcolor \rowcolor \cline \phantom \hphantom \vphantom \hspace \vspace`
	// layouts are the environments that only place a matrix on the page.
	layouts = "equation align aligned gather multline eqnarray displaymath math split center table document"
)

var macroSigns = map[string]kind{
	`\cr`: rowBreak, `\cdot`: '.', `\oplus`: '+', `\times`: '*', `\mid`: '|', `\vert`: '|', `\coloneqq`: '=', `\{`: '{', `\}`: '}',
	`\dots`: ellipsis, `\ldots`: ellipsis, `\cdots`: ellipsis, `\vdots`: ellipsis, `\ddots`: ellipsis,
}

// expandMacros leaves what known macros mean. A matrix environment becomes square brackets.
func (s *source) expandMacros(tokens []token) []token {
	s.tokens = tokens
	kept, gap := tokens[:0], false
	var styled []int // the closing braces of the styles that are open
	for i := 0; i < len(tokens); {
		t, next := tokens[i], i+1
		switch {
		case t.kind == macro:
			t.kind, next = s.expand(i, &styled)
		case t.kind == rowBreak:
			end, _ := s.match(next, "[#pt] [#ex] [#em] [#mm] [-#pt] [-#ex]")
			next = max(next, end)
		case t.kind == '$' && (s.token(next).kind != '.' || s.token(next+1).kind != number), t.kind == '~':
			t.kind = 0
		case t.kind == '}' && len(styled) > 0 && styled[len(styled)-1] == i:
			t.kind, styled = 0, styled[:len(styled)-1]
		}
		t.spaced, gap, i = t.spaced || gap, false, next
		if t.kind == 0 {
			gap = t.spaced
		} else {
			kept = append(kept, t)
		}
	}
	return kept
}

// expand returns the kind of token that a macro stands for, or 0 for none, and the index after it.
func (s *source) expand(i int, styled *[]int) (kind, int) {
	name, next := s.textOf(s.tokens[i]), i+1
	const longestArgument, longestColumns = 64, 4096
	afterArgument := s.afterBraces(next, longestArgument)
	switch {
	case macroSigns[name] != 0:
		return macroSigns[name], next
	case among(name, sizing) && s.token(next).kind == '.':
		return 0, next + 1
	case among(name, styles) && afterArgument > next:
		*styled = append(*styled, afterArgument-1)
		return 0, next + 1
	case among(name, spacing), among(name, sizing), among(name, styles), strings.TrimSpace(name) == `\` && s.isTeX:
		return 0, next
	case among(name, asides):
		return 0, afterArgument
	case name != `\begin` && name != `\end` || afterArgument == next:
		return macro, next
	}
	environment := s.textOf(s.token(next + 1))
	columned := among(environment, "array tabular NiceArray")
	switch {
	case among(environment, layouts):
		return 0, afterArgument
	case !columned && !strings.HasSuffix(strings.ToLower(environment), "matrix"):
		return macro, next
	case name == `\end`:
		return ']', afterArgument
	}
	option, _ := s.match(afterArgument, "[r] [c] [l] [t] [b]")
	next = max(afterArgument, option)
	if columned {
		next = s.afterBraces(next, longestColumns)
	}
	return '[', next
}

// afterBraces returns the index after a group in braces at i, or i if none of up to some length is there.
func (s *source) afterBraces(i, longest int) int {
	depth := 0
	for end := i; end < min(i+longest, len(s.tokens)) && (depth > 0 || end == i); end++ {
		switch s.tokens[end].kind {
		case '{':
			depth++
		case '}':
			depth--
			if depth == 0 {
				return end + 1
			}
		}
	}
	return i
}
