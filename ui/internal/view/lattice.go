package view

import (
	"fmt"

	g "maragu.dev/gomponents"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/ui/internal/model"
)

// lattice draws a dot at each whole point that has a schedule, and a ring at each that has none.
func lattice(m *model.Model, project func([]float64) xy) g.Node {
	return g.Map(m.Lattice.Points, func(p model.WholePoint) g.Node {
		var at []float64
		for _, count := range p.At {
			at = append(at, float64(count))
		}
		class, radius := "open", 2.0
		switch p.Verdict {
		case api.Achievable:
			class, radius = "served", 3.5
		case api.Unachievable:
			class, radius = "unserved", 5.5
		}
		return circle("whole "+class, project(at), radius)
	})
}

func latticeNote(m *model.Model) string {
	if m.Lattice.Problem != "" {
		return m.Lattice.Problem
	}
	if m.Region.Stale() {
		return "Whole points: working…"
	}
	verdicts := map[string]int{}
	for _, p := range m.Lattice.Points {
		verdicts[p.Verdict]++
	}
	note := fmt.Sprintf("Whole points: %d with a schedule (dots), %d with none (rings)", verdicts[api.Achievable], verdicts[api.Unachievable])
	if open := verdicts[""] + verdicts[api.Undecided]; open > 0 {
		note += fmt.Sprintf(", %d undecided", open)
	}
	return note + "."
}
