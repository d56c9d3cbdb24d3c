package report

import (
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
)

// Claim reports each inequality, and each counterexample with its proof. objects has the code's names.
func Claim(a *api.ClaimAnswer, objects []string) string {
	var p page
	p.line("%s", words.Claim(a))
	p.table([]string{"inequality", "verdict"}, len(a.Inequalities), func(i int) []string {
		return []string{words.Claimed(a.Inequalities[i], a.Names), words.Finding(a.Inequalities[i], a.Names)}
	})
	for _, finding := range a.Inequalities {
		if example := finding.Counterexample; example != nil && len(example.Allocation) > 0 {
			p.line("\nThis allocation breaks %s:", words.Claimed(finding, a.Names))
			p.table([]string{"object", "rate", "columns"}, len(example.Allocation), func(i int) []string {
				share := example.Allocation[i]
				return []string{objects[share.Object-1], share.Rate, words.Set(share.Columns)}
			})
		}
	}
	if example := a.Counterexample; example != nil {
		p.line("\nThe claim allows %s, which cannot be served.", words.Point(example.Demand, a.Names))
		p.line("It lacks %s", words.Inequality(example.Limit.Inequality, a.Names))
		p.line("which is proven by the server prices %s", strings.Join(example.Limit.Prices, " "))
	}
	return p.String()
}
