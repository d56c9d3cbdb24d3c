package model

import (
	"cmp"
	"encoding/json"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/door/link"
	"github.com/srr/srr/internal/render/words"
)

// Step asks for a prediction, and then shows the answer in live views. The answer is the
// engine's: Reveal has %s in its place.
type Step struct {
	Title, Setup, Question string
	Options                []string
	Reveal                 string
	Views                  []string

	state    link.State
	question interface{ Op() string }
}

// Steps lists the lesson.
func Steps() []Step {
	const copies, parity, mds = "a | a | b | b", "a | a | b | a+b", "a | b | a+b | a+2b over GF(3)"
	on := func(code string, failed ...int) api.System {
		return api.System{Code: api.Code{Name: code}, Failed: failed}
	}
	first := api.Rates{Named: map[api.Object]api.Number{"#1": "1"}}
	pictures, everything := []string{"region", "allocation"}, []string{"demand", "region", "allocation"}
	return []Step{{
		"Two copies", "Four servers hold two files, a and b, twice each: a | a | b | b. Each server answers one request per second.",
		"Nobody wants b today. How many requests for a can be served each second?", []string{"1", "2", "4"},
		"The most is %s. The servers that hold b stand idle, and cannot help. The shaded square is the service rate region: every pair of rates that these servers can keep up with. Drag the point out of it, and watch the queues.",
		pictures, link.State{"code": copies, "demand": "2,0"}, api.MaximizeRequest{System: on(copies), Weights: first},
	}, {
		"Store a sum", "Replace one copy of b by the XOR of the two files: a | a | b | a+b. Adding b to a+b gives a back.",
		"Again nobody wants b. How many requests for a now?", []string{"2", "3", "4"},
		"The most is %s. Servers 3 and 4 together are a third way to get a: a recovery set. It costs two reads for one request. The dashed outline is the region of the two copies.",
		pictures, link.State{"code": parity, "demand": "3,0", "overlay": copies}, api.MaximizeRequest{System: on(parity), Weights: first},
	}, {
		"Nothing is free", "Keep a | a | b | a+b, and let b become popular too. Two copies could serve 2 requests for each file at once.",
		"While b gets 2 requests a second, how many can a get?", []string{"0", "1", "2"},
		"Only %s. The second request for b needs a+b and a copy of a, so that copy is busy. Coding trades the far corner of the square for reach along an axis.",
		pictures, link.State{"code": parity, "demand": "1,2", "overlay": copies},
		api.RegionRequest{System: on(parity), Axes: []api.Object{"a"}, Held: api.Rates{List: []api.Number{"0", "2"}}},
	}, {
		"Split the requests", "Now store a | b | a+b | a+2b, with arithmetic modulo 3. Any two servers recover both files.",
		"How many requests for a alone?", []string{"2", "5/2", "3"},
		"The most is %s. Server 1 takes one request, and the other three form three overlapping pairs. Giving each pair half a request a second fills all three. Rates can be split, so the answer need not be whole.",
		pictures, link.State{"code": mds, "demand": "5/2,0"}, api.MaximizeRequest{System: on(mds), Weights: first},
	}, {
		"Lose two servers", "Servers 1 and 2 fail. With a | a | b | b, that would be the end of a. We have a | b | a+b | a+2b.",
		"How many requests for a can still be served?", []string{"0", "1", "2"},
		"Still %s. The two sums remain, and together they give either file. Click a server to bring it back, or to fail another, and watch the flow find new routes.",
		pictures, link.State{"code": mds, "demand": "3/4,0", "failed": "1,2"}, api.MaximizeRequest{System: on(mds, 1, 2), Weights: first},
	}, {
		"A Reed–Muller code", "RM(1,3) stores four files on eight servers, using XOR alone. The file a1 can be read from four separate pairs of servers, so it can get 4 requests a second. The file a0 has a plain copy on server 1, and otherwise needs three servers.",
		"How many requests for a0 alone?", []string{"3", "10/3", "4"},
		"The most is %s. Server 1 takes one request, and the other seven servers share the rest at three reads each. So the file with a plain copy is the one that can get the least.",
		pictures, link.State{"code": "rm(1,3)", "demand": "10/3,0,0,0", "axes": "a0,a1"}, api.MaximizeRequest{System: on("rm(1,3)"), Weights: first},
	}, {
		"Prove that it cannot be done", "Ask RM(1,3) for its four files at the rates 1, 2, 1 and 1. Each rate is well below what that file could get alone.",
		"What share of this demand fits?", []string{"1/2", "4/5", "1"},
		"Just %s, and prices prove it. Put a price on each server, so that every way to read a file costs at least some amount. If the demand then costs more than all the servers are worth, no schedule can serve it. The inequality below is that bill.",
		everything, link.State{"code": "rm(1,3)", "demand": "1,2,1,1"},
		api.CheckRequest{System: on("rm(1,3)"), Demand: api.Rates{List: []api.Number{"1", "2", "1", "1"}}},
	}, {
		"Between two simplices", "RM(2,4) stores eleven files on sixteen servers. Ly, Soljanin and Lalitha show that one file can get 4 requests a second, and that all files together cannot get more than 19/4.",
		"What is the largest total, exactly?", []string{"4", "13/3", "19/4"},
		"It is %s. The paper places the region between two simplices, A inside and Ω around it. Searching for the cheapest recovery set at given prices finds the region itself. Drag the background to turn it.",
		everything, link.State{"code": "rm(2,4)", "demand": "a0=1,a1=1,a12=1", "axes": "a0,a1,a12"}, api.BoundsRequest{System: on("rm(2,4)")},
	}}
}

// StepNumber counts from 1.
func (m *Model) StepNumber() int { return m.number("step", 1, len(Steps())) }

// Step is the current step of the lesson.
func (m *Model) Step() Step { return Steps()[m.StepNumber()-1] }

// Truth is the engine's answer to the current step, or "" until it has come.
func (m *Model) Truth() string {
	var answer struct {
		Value, Scale, MaxSum *api.Bracket
		Vertices             [][]string
	}
	if m.Fact.Value == nil || json.Unmarshal(*m.Fact.Value, &answer) != nil {
		return ""
	}
	if bracket := cmp.Or(answer.Value, answer.Scale, answer.MaxSum); bracket != nil {
		return words.Bracket(*bracket)
	}
	return answer.Vertices[len(answer.Vertices)-1][0]
}

// study takes a guess or moves to another step, and returns where the focus should go.
func (m *Model) study(a Action) string {
	if a.Name == "lesson" {
		m.set("step", a.Arg)
		m.Guess = 0
		return "lesson-title"
	}
	m.Guess = min(max(a.index(), 1), len(m.Step().Options))
	m.set("step", strconv.Itoa(m.StepNumber()))
	m.replaceCode(m.Step().state)
	return "lesson-reveal"
}
