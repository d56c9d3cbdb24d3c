// Package export writes answers as files for other tools. Names given by users stay text in each of them.
package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/read/sheet"
	"github.com/srr/srr/internal/render/figure"
	"github.com/srr/srr/internal/render/words"
)

// Formats lists the formats of a region, then dot for a hypergraph, and the two for routing weights.
func Formats() []string {
	return []string{"svg", "tikz", "latex", "ine", "ext", "csv", "excel", "dot", "routing", "routing-json"}
}

func file(mediaType, extension, text string) *api.ExportAnswer {
	return &api.ExportAnswer{MediaType: mediaType, Extension: extension, Text: text}
}

// Allocation writes a row for each share.
func Allocation(d sheet.Dialect, shares []api.Share, objects []string) *api.ExportAnswer {
	rows := [][]string{{"object", "columns", "rate", "decimal"}}
	for _, s := range shares {
		rows = append(rows, []string{d.Text(objects[s.Object-1]), d.Text(words.Numbers(s.Columns, " ")), d.Number(s.Rate), decimal(d, s.Rate)})
	}
	return file("text/csv", "csv", d.Start()+d.Write(rows))
}

// Dot draws each recovery set as a small node joined to its servers. The matching is bold, and
// the cover is shaded.
func Dot(h *api.HypergraphAnswer) *api.ExportAnswer {
	quote := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	var out strings.Builder
	fmt.Fprintf(&out, "graph recovery {\n  label=\"matching %s, cover %s\";\n  layout=neato; overlap=false; splines=true;\n", h.Size.Lower, h.Size.Upper)
	if !h.Complete {
		out.WriteString("  // Not every recovery set is listed.\n")
	}
	for s, name := range h.ServerNames {
		if h.Cover[s] == "0" {
			fmt.Fprintf(&out, "  s%d [shape=circle, label=\"%s\"];\n", s+1, quote(name))
		} else {
			fmt.Fprintf(&out, "  s%d [shape=circle, style=filled, fillcolor=gray85, label=\"%s\\nw=%s\"];\n", s+1, quote(name), h.Cover[s])
		}
	}
	for e, edge := range h.Edges {
		text, width := quote(h.Names[slices.Index(h.Objects, edge.Object)]), 1
		if edge.Rate != "0" {
			text, width = text+": "+edge.Rate, 3
		}
		style := fmt.Sprintf("color=\"#%s\", penwidth=%d", figure.Palette()[(edge.Object-1)%len(figure.Palette())], width)
		fmt.Fprintf(&out, "  e%d [shape=box, height=0.25, width=0.3, label=\"%s\", %s];\n", e+1, text, style)
		for _, column := range edge.Columns {
			fmt.Fprintf(&out, "  e%d -- s%d [%s];\n", e+1, h.Placement[column-1], style)
		}
	}
	return file("text/vnd.graphviz", "dot", out.String()+"}\n")
}
