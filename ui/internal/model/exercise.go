package model

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
)

// ShareControl names the field in which a student gives a recovery set its rate.
func ShareControl(edge api.Share) string {
	return "work-" + strconv.Itoa(edge.Object) + "-" + words.Numbers(edge.Columns, "-")
}

// PriceControl names the field for a server's price.
func PriceControl(server int) string { return "work-price-" + strconv.Itoa(server) }

// ExerciseSets lists the sets on offer: the smallest of each object, and enough others to serve any servable demand.
func (m *Model) ExerciseSets() []api.Share {
	sets := slices.Concat(m.Choices.Value.Edges, m.Check.Value.Allocation)
	order := func(a, b api.Share) int {
		return cmp.Or(a.Object-b.Object, len(a.Columns)-len(b.Columns), slices.Compare(a.Columns, b.Columns))
	}
	slices.SortFunc(sets, order)
	return slices.CompactFunc(sets, func(a, b api.Share) bool { return order(a, b) == 0 })
}

// work switches between the two kinds of answer, or hands one in.
func (m *Model) work(a Action) {
	m.attempt = nil
	if a.Name == "approach" {
		m.Pricing = a.Arg == "prices"
		return
	}
	if m.Choices.Value == nil || m.Check.Value == nil {
		return
	}
	readable := true
	read := func(control string) string {
		text := m.Drafts[control].Text
		if strings.TrimSpace(text) == "" {
			return "0"
		}
		rate, valid := m.typedRate(control, text)
		readable = readable && valid
		if valid {
			m.Drafts[control] = Draft{Text: text}
		}
		return rate
	}
	var claim struct {
		Verdict    string      `json:"verdict"`
		Allocation []api.Share `json:"allocation"`
		Prices     []string    `json:"prices"`
	}
	if m.Pricing {
		claim.Verdict = api.Unachievable
		for server := range m.Code.Value.Servers {
			claim.Prices = append(claim.Prices, read(PriceControl(server+1)))
		}
	} else {
		claim.Verdict = api.Achievable
		for _, set := range m.ExerciseSets() {
			set.Rate = read(ShareControl(set))
			claim.Allocation = append(claim.Allocation, set)
		}
	}
	if answer, err := json.Marshal(claim); readable && err == nil {
		m.attempt, m.Cancelled = &api.VerifyRequest{Answer: answer}, false
	}
}
