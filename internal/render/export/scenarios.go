package export

import (
	"fmt"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/read/sheet"
	"github.com/srr/srr/internal/render/words"
)

// ScenarioHeader starts a CSV of scenarios.
func ScenarioHeader(d sheet.Dialect) string {
	return d.Start() + d.Write([][]string{{"scenario", "verdict", "scale", "scale_lower", "scale_upper", "bottleneck", "error"}})
}

// ScenarioLine writes one row of it.
func ScenarioLine(d sheet.Dialect, row api.Scenario, servers []string) string {
	line := []string{d.Text(row.Name), row.Verdict, "", "", "", "", ""}
	if row.Error != nil {
		line[1], line[6] = "error", d.Text(row.Error.Message)
	}
	if row.Scale != nil {
		line[3], line[4], line[5] = d.Number(row.Scale.Lower), d.Number(row.Scale.Upper), d.Text(words.Bottleneck(row.Prices, servers))
		if row.Scale.Exact() {
			line[2] = decimal(d, row.Scale.Lower)
		}
	}
	return d.Write([][]string{line})
}

// Scenarios writes a whole answer.
func Scenarios(d sheet.Dialect, rows []api.Scenario, servers []string) *api.ExportAnswer {
	var text strings.Builder
	text.WriteString(ScenarioHeader(d))
	for _, row := range rows {
		text.WriteString(ScenarioLine(d, row, servers))
	}
	return file("text/csv", "csv", text.String())
}

func decimal(d sheet.Dialect, rate string) string {
	return d.Number(fmt.Sprintf("%.10g", words.Float(rate)))
}
