package core_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/oracle"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/render/words"
)

var soak = flag.Int("soak", 2000, "how many random instances TestSoak solves")

func ask[A any](t testing.TB, e *core.Engine, request api.Request[A]) *A {
	t.Helper()
	answer, err := core.Ask(e, request)
	if err != nil {
		t.Fatalf("%s: %v", encode(request), err)
	}
	return answer
}

func spec(c *code.Code) api.Code {
	if c.Name != "" {
		return api.Code{Name: c.Name}
	}
	s := api.Code{Field: c.Field.Q}
	for i, row := range c.Rows {
		s.Matrix.Rows = append(s.Matrix.Rows, nil)
		for _, entry := range row {
			s.Matrix.Rows[i] = append(s.Matrix.Rows[i], int(entry))
		}
	}
	for _, server := range c.Placement {
		s.Placement = append(s.Placement, server+1)
	}
	return s
}

// randomNumbers are tame, full of ties and zeros, or else a hair apart, or of wildly different sizes.
func randomNumbers(random *rand.Rand, count int, tame bool) (numbers []api.Number) {
	style := random.IntN(3)
	if !tame {
		style = random.IntN(6)
	}
	for range count {
		numbers = append(numbers, api.Number([]string{
			"1", fmt.Sprint(random.IntN(4)), fmt.Sprintf("%d/%d", random.IntN(50), 1+random.IntN(12)),
			fmt.Sprintf("%d.%025d", random.IntN(3), random.IntN(4)), fmt.Sprintf("%de%d", random.IntN(10), random.IntN(120)-60), fmt.Sprintf("%de90", 1+random.IntN(3)),
		}[style]))
	}
	return numbers
}

func randomSystem(random *rand.Rand, c *code.Code, tame bool) api.System {
	system := api.System{Code: spec(c), Capacity: randomNumbers(random, len(c.Servers), tame), MaxSetSize: max(random.IntN(20)-15, 0)}
	for range max(random.IntN(6)-3, 0) {
		system.Failed = append(system.Failed, 1+random.IntN(len(c.Servers)))
	}
	return system
}

func rats[T ~string](texts []T) (values []*big.Rat) {
	for _, text := range texts {
		values = append(values, words.Rat(string(text)))
	}
	return values
}

func floats[T ~string](texts []T) (values []float64) {
	for _, text := range texts {
		values = append(values, words.Float(string(text)))
	}
	return values
}

// cheapest prices each object's sets by exhaustion. It gives nil for an object with none.
func cheapest(c *code.Code, sets [][][]int, prices []string) []*big.Rat {
	costs, each := make([]*big.Rat, len(sets)), rats(prices)
	for object, own := range sets {
		for _, set := range own {
			total := new(big.Rat)
			for _, j := range set {
				total.Add(total, each[c.Placement[j]])
			}
			if costs[object] == nil || total.Cmp(costs[object]) < 0 {
				costs[object] = total
			}
		}
	}
	return costs
}

// solved is what the two kinds of answer have in common.
type solved struct {
	value            *api.Bracket
	allocation       []api.Share
	prices, capacity []string
}

// TestSoak puts every answer through verify and, for small codes, through brute force and gonum's simplex.
func TestSoak(t *testing.T) {
	compared := 0
	for seed := range *soak {
		random := rand.New(rand.NewPCG(uint64(seed), 10))
		small, tame, starved := seed%8 != 0, random.IntN(2) == 0, random.IntN(8) == 0
		c := oracle.RandomCode(random, map[bool]int{true: 9, false: 32}[small])
		if seed%200 == 0 {
			c = oracle.Named([]string{"rm(2,5)", "rm(3,5)", "rm(2,6)", "lrc(12,2,2)", "rm(3,6)", "grm(3,2,3)", "mds(40,25,9)", "hamming(5)"}[seed/200%8])
		}
		system, rates := randomSystem(random, c, tame), api.Rates{List: randomNumbers(random, c.K(), tame)}
		limited := system
		if starved {
			limited.Effort = api.Number(fmt.Sprint(random.IntN(1 << random.IntN(18))))
		}
		claim, engine := api.VerifyRequest{System: system}, new(core.Engine)
		var got solved
		if random.IntN(3) == 0 {
			a := ask(t, engine, api.MaximizeRequest{System: limited, Weights: rates})
			got, claim.Weights, claim.Answer = solved{&a.Value, a.Allocation, a.Prices, a.Capacity}, rates, encode(a)
		} else {
			claim.Objective = []string{"balance", "balance", "cost"}[random.IntN(3)]
			a := ask(t, engine, api.CheckRequest{System: limited, Demand: rates, Objective: claim.Objective})
			got, claim.Demand, claim.Answer = solved{a.Scale, a.Allocation, a.Prices, a.Capacity}, rates, encode(a)
			if a.Cost != nil && !starved && !a.Cost.Reads.Exact() {
				t.Fatalf("seed %d stalled on the reads: %s", seed, encode(claim))
			}
		}
		if verdict := ask(t, engine, claim); !verdict.Valid || !starved && got.value != nil && !got.value.Exact() {
			t.Fatalf("seed %d: %v\n%s", seed, verdict.Problems, encode(claim))
		}
		if small && got.value != nil && checkByBruteForce(t, c, claim, got, tame) {
			compared++
		}
	}
	if compared < *soak/3 {
		t.Errorf("only %d of %d instances were compared with gonum", compared, *soak)
	}
	t.Logf("%d instances verified, %d also compared with gonum", *soak, compared)
}

// checkByBruteForce reports whether gonum gave a value to compare with. It gives up on some degenerate programs.
func checkByBruteForce(t *testing.T, c *code.Code, claim api.VerifyRequest, got solved, tame bool) bool {
	sets := oracle.Sets(c, claim.MaxSetSize)
	for _, share := range got.allocation {
		if !slices.ContainsFunc(sets[share.Object-1], func(set []int) bool {
			return slices.EqualFunc(set, share.Columns, func(j, column int) bool { return j+1 == column })
		}) {
			t.Fatalf("%v is not a minimal recovery set: %s", share, encode(claim))
		}
	}
	worth, bill, lost := exact.Dot(rats(got.prices), rats(got.capacity)), new(big.Rat), false
	for object, cost := range cheapest(c, sets, got.prices) {
		switch {
		case claim.Weights.List != nil:
			if cost != nil && cost.Cmp(words.Rat(string(claim.Weights.List[object]))) < 0 {
				t.Fatalf("the prices are no cover: %s", encode(claim))
			}
		case cost == nil:
			lost = lost || words.Rat(string(claim.Demand.List[object])).Sign() > 0
		default:
			bill.Add(bill, exact.Mul(cost, words.Rat(string(claim.Demand.List[object]))))
		}
	}
	if claim.Weights.List != nil {
		bill = exact.Int(1)
	}
	if !lost && exact.Mul(bill, words.Rat(got.value.Upper)).Cmp(worth) != 0 {
		t.Fatalf("the prices do not give the upper end: %s", encode(claim))
	}
	if !tame {
		return false
	}
	want, err := oracle.Optimum(c, sets, floats(got.capacity), floats(claim.Demand.List), floats(claim.Weights.List))
	if slack := 1e-5 * math.Max(want, 1); err == nil && (words.Float(got.value.Lower) > want+slack || words.Float(got.value.Upper) < want-slack) {
		t.Fatalf("gonum finds %v: %s", want, encode(claim))
	}
	return err == nil
}

func TestWarmEngineFindsTheSameOptima(t *testing.T) {
	random, warm := rand.New(rand.NewPCG(11, 11)), &core.Engine{Warm: true}
	for trial := range 60 {
		c := oracle.RandomCode(random, 32)
		request := api.CheckRequest{System: randomSystem(random, c, true), Demand: api.Rates{List: randomNumbers(random, c.K(), true)}}
		for range 20 {
			// The lists are changed in place, as a caller may.
			request.Demand.List[random.IntN(c.K())] = randomNumbers(random, 1, trial%3 > 0)[0]
			if random.IntN(6) == 0 {
				request.Capacity[random.IntN(len(c.Servers))] = randomNumbers(random, 1, true)[0]
			}
			got, want := ask(t, warm, request), ask(t, new(core.Engine), request)
			verdict := ask(t, warm, api.VerifyRequest{System: request.System, Demand: request.Demand, Answer: encode(got)})
			if !verdict.Valid || fmt.Sprint(got.Scale) != fmt.Sprint(want.Scale) {
				t.Fatalf("%s: warm %v, cold %v, %v", encode(request), got.Scale, want.Scale, verdict.Problems)
			}
		}
	}
}

func TestLongCodesGiveNarrowVerifiedBrackets(t *testing.T) {
	for name, widest := range map[string]float64{"rm(3,7)": 1.01, "rm(2,8)": 1.01, "rm(3,10)": 1.05, "rm(2,11)": 1.05} {
		random, c := rand.New(rand.NewPCG(12, 12)), oracle.Named(name)
		request := api.CheckRequest{System: api.System{Code: spec(c), Failed: []int{9}, Effort: "4e8"}}
		for range c.K() {
			request.Demand.List = append(request.Demand.List, api.Number(fmt.Sprint(1+random.IntN(4))))
		}
		a := ask(t, new(core.Engine), request)
		verdict := ask(t, new(core.Engine), api.VerifyRequest{System: request.System, Demand: request.Demand, Answer: encode(a)})
		if width := words.Float(a.Scale.Upper) / words.Float(a.Scale.Lower); !verdict.Valid || width > widest {
			t.Errorf("%s: width %v, %v", name, width, verdict.Problems)
		}
	}
}

func TestBracketsAreNoWiderThanThePapers(t *testing.T) {
	for name, want := range map[string]api.Bracket{"rm(2,8)": {Lower: "64", Upper: "259/4"}, "rm(3,9)": {Lower: "64", Upper: "519/8"}} {
		system := api.System{Code: api.Code{Name: name}, Effort: "1e6"}
		weights := api.Rates{List: slices.Repeat([]api.Number{"1"}, oracle.Named(name).K())}
		a := ask(t, new(core.Engine), api.MaximizeRequest{System: system, Weights: weights})
		system.Effort = "1e8"
		verdict := ask(t, new(core.Engine), api.VerifyRequest{System: system, Weights: weights, Answer: encode(a)})
		if !verdict.Valid || words.Rat(a.Value.Lower).Cmp(words.Rat(want.Lower)) < 0 || words.Rat(a.Value.Upper).Cmp(words.Rat(want.Upper)) > 0 {
			t.Errorf("%s: %v, want within %v; %v", name, a.Value, want, verdict.Problems)
		}
	}
}
