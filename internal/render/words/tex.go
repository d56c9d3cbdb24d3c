package words

import (
	"fmt"
	"strings"
)

// TeX escapes text for LaTeX's text mode. What pdfLaTeX cannot set becomes its code point.
func TeX(text string) string {
	var out strings.Builder
	for _, c := range text {
		if command := texCommand(c); command != "" {
			out.WriteString(command)
		} else if strings.ContainsRune("#$%&_{}", c) {
			out.WriteString(`\` + string(c))
		} else if ' ' <= c && c <= '~' || 'À' <= c && c <= 'ÿ' && !strings.ContainsRune("ÐÞðþ", c) {
			out.WriteRune(c)
		} else {
			fmt.Fprintf(&out, "[U+%04X]", c)
		}
	}
	return out.String()
}

func texCommand(c rune) string {
	return map[rune]string{
		'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`,
		'|': `\textbar{}`, '"': `''`, '…': `\ldots{}`, '–': `--`, '≤': `\ensuremath{\le}`, '≈': `\ensuremath{\approx}`, 'Ω': `\ensuremath{\Omega}`,
	}[c]
}

// TeXRate is the rate of a named object, for math mode. The paper's a12 becomes a with the subscript 12.
func TeXRate(name string) string {
	if len(name) > 0 && name[0] >= 'a' && name[0] <= 'z' && strings.Trim(name[1:], "0123456789") == "" {
		return strings.Replace(`\lambda_{`+name[:1]+"_{"+name[1:]+"}}", "_{}", "", 1)
	}
	return `\lambda_{\textrm{\scriptsize ` + TeX(name) + "}}"
}
