package core_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/saved"
	"github.com/srr/srr/internal/render/words"
)

func TestIdleServersAreNotTakenForColumns(t *testing.T) {
	system := api.System{
		Code:     api.Code{Name: "rm(2,4)", Servers: serverNames(20)},
		Capacity: slices.Concat(slices.Repeat([]api.Number{"1"}, 16), slices.Repeat([]api.Number{"3/4"}, 4)),
	}
	for _, system.Effort = range []api.Number{"0", "1000", "1e5", ""} {
		for name, b := range map[string]api.Bracket{
			"hypergraph": ask(t, new(core.Engine), api.HypergraphRequest{System: system}).Size,
			"bounds":     ask(t, new(core.Engine), api.BoundsRequest{System: system}).MaxSum,
			"maximize":   ask(t, new(core.Engine), api.MaximizeRequest{System: system, Weights: api.Rates{List: slices.Repeat([]api.Number{"1"}, 11)}}).Value,
		} {
			if total := words.Rat("13/3"); words.Rat(b.Lower).Cmp(total) > 0 || words.Rat(b.Upper).Cmp(total) < 0 {
				t.Errorf("%s at effort %q gives %v", name, system.Effort, b)
			}
		}
	}
}

func TestAnObjectIsDroppedOnlyIfItHasNoSet(t *testing.T) {
	random, rows := rand.New(rand.NewPCG(13, 13)), make([][]int, 16)
	for i := range rows {
		for range 40 {
			rows[i] = append(rows[i], random.IntN(2))
		}
	}
	request := api.SimulateRequest{
		System: api.System{Code: api.Code{Matrix: api.Matrix{Rows: rows}}, MaxSetSize: 5},
		Demand: api.Rates{List: slices.Repeat([]api.Number{"1/100"}, 16)}, Requests: 10,
	}
	full := ask(t, new(core.Engine), request)
	request.Effort = "0"
	starved := ask(t, new(core.Engine), request)
	if len(full.Unsettled) > 0 || len(starved.Unsettled) == 0 || slices.ContainsFunc(starved.Dropped, func(object int) bool { return !slices.Contains(full.Dropped, object) }) {
		t.Errorf("%v are dropped, and %v unsettled, where %v have no set", starved.Dropped, starved.Unsettled, full.Dropped)
	}
}

// The files were downloaded from the page of release 1.0, and have no witnesses.
func TestFilesOfTheFirstFormatVerify(t *testing.T) {
	paths, _ := filepath.Glob("testdata/saved/*.json")
	if len(paths) < 4 {
		t.Fatalf("only %v were found", paths)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		file, err := saved.Read(string(text))
		if err != nil {
			t.Fatal(err)
		}
		if verdict := ask(t, new(core.Engine), api.VerifyRequest{Request: file.Request, Answer: file.Answer}); !verdict.Valid {
			t.Errorf("%s: %+v", path, verdict)
		}
	}
}

func TestAFamilyInTheTableIsOfferedEverywhere(t *testing.T) {
	_, err := core.Ask(new(core.Engine), api.DescribeRequest{System: api.System{Code: api.Code{Name: "goley(23)"}}})
	if !strings.Contains(fmt.Sprint(err), "golay(") {
		t.Errorf("the error is %v", err)
	}
	a := ask(t, new(core.Engine), api.PlanRequest{Servers: 12, Popularity: slices.Repeat([]api.Number{"1"}, 6), Brief: true})
	if !slices.ContainsFunc(a.Ranking, func(p api.Placement) bool { return p.Code.Name == "golay(12)" }) {
		t.Errorf("the planner ranks %s", encode(a.Ranking))
	}
}
