package course

import (
	"fmt"
	"math/big"
	"strings"
)

// Stores lists what each server holds.
func (p *Problem) Stores() []string {
	c := p.System.Code
	stores := make([]string, len(c.Servers))
	for j, content := range c.Contents() {
		if p.Member() == "column" {
			content = "column " + itoa(j+1) + ": " + content
		}
		stores[c.Placement[j]] = strings.TrimPrefix(stores[c.Placement[j]]+", "+content, ", ")
	}
	return stores
}

// Print writes a variant out, to be read or printed.
func (p *Paper) Print(v Variant) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s (%s)\n", p.heading(), PointsText(p.Worth))
	if p.Text != "" {
		fmt.Fprintln(&out, p.Text)
	}
	for i, problem := range v {
		fmt.Fprintf(&out, "\n%d. (%s) %s\n   %s\n", i+1, PointsText(problem.Worth), strings.TrimSpace(problem.Text+" "+problem.Statement()), problem.Rules())
		for server, stored := range problem.Stores() {
			fmt.Fprintf(&out, "   server %s, capacity %s: %s\n", problem.System.Code.Servers[server], problem.System.Capacity[server].RatString(), stored)
		}
	}
	return out.String()
}

// PointsText writes "1 point" or "2.5 points".
func PointsText(value *big.Rat) string {
	points := Points(value)
	if points == "1" {
		return "1 point"
	}
	return points + " points"
}
