package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srr/srr/internal/render/words"
)

// TikZ returns the scene as a tikzpicture, which needs no package but tikz.
func (s *Scene) TikZ() string {
	var colours []string
	named := func(hex string) string {
		if !slices.Contains(colours, hex) {
			colours = append(colours, hex)
		}
		return "srr" + hex
	}
	place := func(p XY) string { return "(" + Coordinate(p.X) + "," + Coordinate(p.Y) + ")" }
	var body strings.Builder
	for _, sh := range s.shapes {
		var options, path []string
		if sh.stroke != "" {
			options = append(options, "draw="+named(sh.stroke), fmt.Sprintf("line width=%.2fpt", sh.width/2))
		}
		if sh.fill != "" && (sh.closed || sh.radius > 0) {
			options = append(options, "fill="+named(sh.fill), fmt.Sprintf("fill opacity=%.2f", sh.opacity))
		}
		if sh.dash != "" {
			pattern := "dash pattern="
			for i, length := range strings.Fields(sh.dash) {
				pattern += fmt.Sprintf("%s %.2fpt ", [2]string{"on", "off"}[i%2], words.Float(length)*0.6)
			}
			options = append(options, strings.TrimSpace(pattern))
		}
		for _, p := range sh.points {
			path = append(path, place(p))
		}
		if sh.closed {
			path = append(path, "cycle")
		} else if sh.radius > 0 {
			path[0] += fmt.Sprintf(" circle[radius=%.1fpt]", sh.radius/2)
		}
		fmt.Fprintf(&body, "  \\path[%s] %s;\n", strings.Join(options, ", "), strings.Join(path, " -- "))
	}
	for _, l := range s.labels {
		text, options := words.TeX(l.text), "inner sep=0"
		switch {
		case l.axis:
			text, options = "$"+words.TeXRate(l.text)+"$", options+", font=\\small"
		case l.left:
			options += ", anchor=west"
		case l.class == "tick":
			options += ", text=" + named(muted)
		}
		fmt.Fprintf(&body, "  \\node[%s] at %s {%s};\n", options, place(l.at), text)
	}
	var out strings.Builder
	out.WriteString("\\begin{tikzpicture}[x=0.6pt, y=-0.6pt, line join=round, font=\\footnotesize]\n")
	for _, hex := range colours {
		fmt.Fprintf(&out, "  \\definecolor{srr%s}{HTML}{%s}\n", hex, strings.ToUpper(hex))
	}
	return out.String() + body.String() + "\\end{tikzpicture}\n"
}
