package model

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/saved"
	"github.com/srr/srr/internal/read/shorthand"
)

// Sizes past which a view changes its form.
const (
	MostAnimated = 64
	SetsPerPage  = 24
)

const (
	glanceEffort   = "5e7"
	timelineLength = 1200
)

// Ask works out what the views on show need from the engine. Call it after every change.
func (m *Model) Ask() {
	m.Jobs, m.Timeline, m.waiting = nil, "", map[string]func(string, []byte){}
	m.followLesson()
	if m.trial != nil {
		code, err := codeOf(m.trial)
		ask(m, "trial", &m.Trial, codeKey(m.trial), describe(code), err)
	} else {
		m.Trial = Answer[api.DescribeAnswer]{}
	}
	code, err := codeOf(m.State)
	ask(m, "code", &m.Code, codeKey(m.State), describe(code), err)
	m.askAboutLesson()
	if m.Code.Value != nil {
		m.askAboutDemand()
		m.askAboutClaim()
		m.askAboutTable()
		m.askAboutSets()
		m.askAboutBounds()
		m.askAboutDecoding(code)
	}
	m.askAboutPlans(code)
	m.askAboutCluster()
	m.followBuilder()
	m.followHomework()
	if m.Cancelled || m.Jobs == nil {
		m.Progress = nil
	}
}

func describe(code api.Code) api.DescribeRequest {
	return api.DescribeRequest{System: api.System{Code: code, Effort: "1e7"}, Brief: true}
}

func (m *Model) askAboutDemand() {
	if !m.Shows("demand", "region", "allocation") {
		return
	}
	scope, code := codeKey(m.State), m.Code.Value
	system, systemErr := m.system()
	// Sliders and axes take their length from the healthy system, so that a failure shrinks the region and not them.
	healthy := api.System{Code: system.Code, Capacity: system.Capacity, Effort: glanceEffort}
	if !m.askAboutOpening(healthy) {
		m.Check, m.Region = Answer[api.CheckAnswer]{}, Answer[api.RegionAnswer]{}
		return
	}
	demand, demandErr := m.rates()
	problem := cmp.Or(systemErr, demandErr)
	ask(m, "check", &m.Check, scope, api.CheckRequest{System: system, Demand: demand, Objective: m.State["objective"]}, problem)
	closedForms := code.Orders != nil && code.N > 128 && len(system.Capacity) <= 1 && code.K < code.N
	if closedForms {
		healthy.Effort = "0"
	}
	if code.K <= MostAnimated || closedForms {
		ask(m, "range", &m.Range, scope, api.BoundsRequest{System: healthy, Brief: true}, systemErr)
	} else {
		m.Range = Answer[api.BoundsAnswer]{}
	}
	if m.Shows("region") {
		m.askAboutRegion(system, problem)
	}
	if check := m.Check.Value; m.Shows("allocation") && check != nil && m.Proof() == nil && !m.Predicting() && code.Servers <= MostAnimated && code.K <= 4*MostAnimated {
		m.Timeline = saved.Request(api.SimulateRequest{
			System: system, Demand: demand, Objective: m.State["objective"], Service: "fixed", Requests: timelineLength, Timeline: new(timelineLength),
		})
	}
}

func (m *Model) askAboutRegion(system api.System, problem error) {
	axes, held, axesErr := m.slice()
	request, scope := api.RegionRequest{System: system, Axes: axes, Held: held, Brief: true}, fmt.Sprint(codeKey(m.State), axes)
	ask(m, "region", &m.Region, scope, request, cmp.Or(axesErr, problem))
	m.askAboutLattice(system, held)
	if m.State["overlay"] == "" {
		m.Overlay, m.Rival = Answer[api.RegionAnswer]{}, Answer[api.DescribeAnswer]{}
		return
	}
	ask(m, "rival", &m.Rival, m.State["overlay"], describe(api.Code{Name: m.State["overlay"]}), nil)
	request.System = api.System{Code: api.Code{Name: m.State["overlay"]}, Effort: system.Effort}
	if len(system.Capacity) == 1 {
		request.Capacity = system.Capacity
	}
	ask(m, "overlay", &m.Overlay, scope+m.State["overlay"], request, nil)
}

func (m *Model) askAboutSets() {
	if !m.Shows("sets") {
		return
	}
	system, systemErr := m.system()
	object, objectErr := m.Object()
	scope, problem := fmt.Sprint(codeKey(m.State), object), cmp.Or(systemErr, objectErr)
	system.Effort = api.Number(cmp.Or(m.State["effort"], "2e8"))
	page := api.Page{Offset: m.SetPage * SetsPerPage, Limit: new(SetsPerPage)}
	ask(m, "sets", &m.Sets, scope, api.SetsRequest{System: system, Object: api.ObjectAt(object), Page: page}, problem)
	if m.Code.Value.Servers > MostAnimated {
		return
	}
	graph := api.HypergraphRequest{System: system, Objects: objectsAt([]int{object}), Limit: new(12)}
	if m.Open["whole-graph"] && m.Code.Value.K <= 32 {
		graph.Objects, graph.Limit = nil, new(max(16/m.Code.Value.K, 1))
	}
	ask(m, "graph", &m.Graph, scope, graph, problem)
}

func (m *Model) askAboutBounds() {
	if !m.Shows("bounds") {
		return
	}
	system, problem := m.system()
	scope, code := codeKey(m.State), m.Code.Value
	ask(m, "bounds", &m.Bounds, scope, api.BoundsRequest{System: system}, problem)
	if m.Bounds.Value == nil || m.Bounds.Value.Orders == nil {
		return
	}
	variables := bits.Len(uint(code.N)) - 1
	for r := range variables {
		sibling := api.System{Code: api.Code{Name: fmt.Sprintf("rm(%d,%d)", r, variables)}, Effort: "0"}
		ask(m, "family"+strconv.Itoa(r), &m.Family[r], scope, api.BoundsRequest{System: sibling, Brief: true}, nil)
	}
	for order := range m.Bounds.Value.Orders {
		weights := slices.Repeat([]api.Number{"0"}, code.K)
		for i, own := range code.Orders {
			if own <= order {
				weights[i] = "1"
			}
		}
		ask(m, "sum"+strconv.Itoa(order), &m.Sums[order], scope, api.MaximizeRequest{System: system, Weights: api.Rates{List: weights}}, problem)
	}
}

func (m *Model) askAboutDecoding(code api.Code) {
	if !m.Shows("decoder") || !m.Decodable() {
		return
	}
	message, messageErr := shorthand.Bits("message", m.State["message"])
	flips, flipsErr := shorthand.Integers("flips", m.State["flips"])
	erased, erasedErr := shorthand.Integers("erased", m.State["erased"])
	request := api.DecodeRequest{Code: code, Message: message, Flips: flips, Erased: erased}
	ask(m, "decode", &m.Decode, codeKey(m.State), request, cmp.Or(messageErr, flipsErr, erasedErr))
}

// Decodable reports whether the decoder can show the code.
func (m *Model) Decodable() bool { return m.Code.Value.Orders != nil && m.Code.Value.N <= MostAnimated }

// PlanSetting returns a setting of the planner, or its default.
func (m *Model) PlanSetting(key string) string {
	return cmp.Or(m.State[key], map[string]string{"servers": "8", "popularity": "2,1,1/2,1/2", "objects": "4", "compare": "mds(8,4)"}[key])
}

func (m *Model) askAboutPlans(code api.Code) {
	if !m.Shows("planner") {
		return
	}
	settings := map[string]string{"servers": m.PlanSetting("servers"), "objects": m.PlanSetting("objects")}
	servers, problem := wholeNumber(settings, "servers")
	request := api.PlanRequest{Servers: servers, Effort: api.Number(cmp.Or(m.State["effort"], "3e8"))}
	request.Zipf = api.Number(m.State["zipf"])
	if request.Zipf == "" {
		request.Popularity = shorthand.List[api.Number](m.PlanSetting("popularity"))
	} else if problem == nil {
		request.Objects, problem = wholeNumber(settings, "objects")
	}
	ask(m, "plan", &m.Plan, "", request, problem)
	m.askAboutDesign()
	if m.Code.Value != nil {
		other := m.PlanSetting("compare")
		ask(m, "other", &m.Other, other, describe(api.Code{Name: other}), nil)
		ask(m, "compare", &m.Compare, codeKey(m.State)+other, api.PlanRequest{Codes: []api.Code{code, {Name: other}}, Effort: request.Effort, Brief: true}, nil)
	}
}
