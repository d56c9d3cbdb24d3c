package core_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/render/words"
)

func outcome(a *api.ClaimAnswer) string { return string(encode([]*bool{a.Valid, a.Complete})) }

func TestKnownClaims(t *testing.T) {
	const total, weighted = "a0 + a1 + a2 + a3 <= 4\n", "3 a0 + 2(a1 + a2 + a3) <= 10\n"
	for question, want := range map[string]string{
		"rm(1,3):" + total + weighted:                     "[true,true]",
		"rm(1,3):" + total:                                "[true,false]",
		"rm(1,3):a0 + a1 + a2 + a3 <= 3.999;" + weighted:  "[false,true]",
		"rm(1,3):a0 <= 3":                                 "[false,false]",
		"rm(1,3):a0 >= 100":                               "[false,false]",
		"rm(1,3):a0 <= -1":                                "[false,true]",
		"rm(1,3):a0 - a1 <= 10/3;" + total + weighted:     "[true,true]",
		`rm(3,4):\sum_j \lambda_j \le 2\mu`:               "[true,true]",
		`rm(2,8):\sum_j \lambda_j \le 1 + 2^{m-r}`:        "[true,false]",
		`rm(7,8):\sum_j \lambda_j \le 2`:                  "[true,null]",
		`rm(2,8):3(order0 + order1) + 2 order2 \le 130.1`: "[null,false]",
	} {
		name, text, _ := strings.Cut(question, ":")
		if got := outcome(valid(t, api.ClaimRequest{System: named(name), Inequalities: api.Inequalities{Text: text}})); got != want {
			t.Errorf("%q is %s", question, got)
		}
	}
}

func TestAnExportedRegionIsARightClaim(t *testing.T) {
	for _, request := range []api.RegionRequest{
		{System: named("rm(2,4)")}, {System: named("hamming(3)")}, {System: named("rm(3,5)"), Axes: []api.Object{"orders"}},
		{System: named("rs(6,3)"), Axes: []api.Object{"a", api.Group("b", "c")}, Held: api.Rates{Named: map[api.Object]api.Number{"f": "1/2"}}},
	} {
		var printed []string
		found := ask(t, new(core.Engine), request)
		for _, facet := range found.Facets {
			printed = append(printed, words.Inequality(facet.Inequality, found.Names))
		}
		for _, text := range []string{ask(t, new(core.Engine), api.ExportRequest{RegionRequest: request, Format: "latex"}).Text, strings.Join(printed, "\n")} {
			a := valid(t, api.ClaimRequest{System: request.System, Axes: request.Axes, Held: request.Held, Inequalities: api.Inequalities{Text: text}})
			if outcome(a) != "[true,true]" || a.Notes != nil {
				t.Errorf("%s is %s, with the notes %q", text, outcome(a), a.Notes)
			}
		}
	}
}

// claim takes a region's own facets, and perhaps drops, tightens or adds one. The region then says what the verdict must be.
func (tr trial) claim() {
	random, slice := rand.New(rand.NewPCG(tr.choice, 3)), tr.slice()
	request := api.ClaimRequest{System: slice.System, Axes: slice.Axes, Held: slice.Held, Brief: tr.brief, Inequalities: api.Inequalities{List: []api.Claimed{}}}
	slice.Effort = ""
	found := ask(tr, new(core.Engine), slice)
	if found.Empty {
		if _, err := core.Ask(new(core.Engine), request); err == nil || !strings.Contains(err.Error(), "held") {
			tr.Fatalf("%s: %v", encode(request), err)
		}
		return
	}
	// Six axes of a dense code can have too many facets, and then no true claim is at hand.
	if !found.Exact {
		return
	}
	change, chosen := random.IntN(4), random.Uint64()
	// Scaling the capacities reorders the facets, so one is chosen by its direction.
	facets := slices.SortedFunc(slices.Values(found.Facets), func(a, b api.Facet) int {
		return slices.CompareFunc(exact.Scaled(rats(a.A), exact.Sum(rats(b.A))), exact.Scaled(rats(b.A), exact.Sum(rats(a.A))), (*big.Rat).Cmp)
	})
	for i, facet := range facets {
		// Requests take shorter numbers than answers can have.
		if len(facet.B) > 150 || slices.ContainsFunc(facet.A, func(a string) bool { return len(a) > 150 }) {
			return
		}
		claimed := api.Claimed{A: numbers(facet.A), B: api.Number(facet.B)}
		isChosen := uint64(i) == chosen%uint64(len(facets))
		if isChosen && change == 1 {
			claimed.B = api.Number(exact.Sub(words.Rat(facet.B), big.NewRat(1, 7)).RatString())
		}
		if isChosen && change == 2 {
			lowered := api.Claimed{A: slices.Clone(claimed.A), B: claimed.B}
			lowered.A[0] = "-1"
			request.Inequalities.List = append(request.Inequalities.List, lowered)
		}
		if !isChosen || change != 3 {
			request.Inequalities.List = append(request.Inequalities.List, claimed)
		}
	}
	if _, err := core.Ask(new(core.Engine), request); err != nil && tr.effort != "" && strings.Contains(err.Error(), "raise the effort") {
		return
	}
	a, _ := audited(tr, request)
	for i, got := range []*bool{a.Valid, a.Complete} {
		want, name := change != 1+2*i, []string{"valid", "complete"}[i]
		if got != nil && *got != want {
			tr.Fatalf("%s is %v: %s", name, *got, encode(request))
		}
		verdict := api.Bracket{Lower: "0", Upper: "1"}
		if got != nil {
			verdict.Lower = map[bool]string{false: "0", true: "1"}[*got]
			verdict.Upper = verdict.Lower
		}
		tr.note(name, 0, verdict)
	}
}

func numbers(texts []string) (list []api.Number) {
	for _, text := range texts {
		list = append(list, api.Number(text))
	}
	return list
}
