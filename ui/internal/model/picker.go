package model

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/door/link"
	"github.com/srr/srr/internal/engine/family"
	"github.com/srr/srr/internal/render/words"
)

// Preset is an example that teaches one thing, which its title says.
type Preset struct {
	Group, Title string
	State        link.State
}

// Presets lists the examples.
func Presets() []Preset {
	const first, paper, deployed = "First steps", "Reed–Muller and kin", "Deployed shapes"
	return []Preset{
		{first, "Two objects and their sum", Welcome()},
		{first, "Two copies: no object can borrow", link.State{"code": "a | a | b | b", "demand": "3/2,1"}},
		{first, "One parity: a borrows from b", link.State{"code": "a | a | b | a+b", "demand": "5/2,1/4"}},
		{first, "MDS(4,2): any two servers will do", link.State{"code": "a | b | a+b | a+2b", "field": "3", "demand": "2,1/2"}},
		{paper, "RM(1,2): the region is a simplex", link.State{"code": "rm(1,2)", "demand": "1/2,1/2,1/2", "axes": "1,2,3"}},
		{paper, "RM(1,3): between two simplices", link.State{"code": defaultCode, "demand": defaultDemand, "simplices": "1"}},
		{paper, "RM(1,3) and MDS(8,4): neither wins", link.State{"code": defaultCode, "demand": "1,2,0,0", "overlay": "mds(8,4)"}},
		{paper, "RM(2,4): higher orders get more", link.State{"code": "rm(2,4)", "demand": "a0=1,a1=1,a12=1", "axes": "a0,a1,a12"}},
		{paper, "RM(2,5) by order: between A and Ω", link.State{"code": "rm(2,5)", "demand": "order0=1,order1=2,order2=3", "axes": "orders", "simplices": "1"}},
		{paper, "RM(2,6): too many sets to list", link.State{"code": "rm(2,6)", "demand": "a0=3,a1=3,a12=6", "axes": "a0,a12"}},
		{paper, "RM(2,8): 256 servers, by order", link.State{"code": "rm(2,8)", "demand": "order0=8,order1=14,order2=20", "axes": "order1,order2"}},
		{paper, "Simplex(3): only the total counts", link.State{"code": "simplex(3)", "demand": "1,1,1", "axes": "1,2,3"}},
		{paper, "Hamming(3): objects are not alike", link.State{"code": "hamming(3)", "demand": "1,1/2,0,1", "axes": "a,b,d"}},
		{deployed, "Three copies: simple and costly", link.State{"code": "rep(3,3)", "demand": "2,1,1/2"}},
		{deployed, "RS(6,3): decoding takes six reads", link.State{"code": "rs(6,3)", "demand": "a=3/2,b=1/2"}},
		{deployed, "RS(10,4): decoding takes ten reads", link.State{"code": "rs(10,4)", "demand": "a=3/2,b=1/2"}},
		{deployed, "17+3: little room to spill over", link.State{"code": "17+3", "demand": "a=3/2,b=1/2"}},
		{deployed, "LRC(12,2,2): groups decode apart", link.State{"code": "lrc(12,2,2)", "demand": "a=3/2,g=3/2", "axes": "a,g"}},
	}
}

// Preset returns the place of the example that is on show, or −1.
func (m *Model) Preset() int {
	return slices.IndexFunc(Presets(), func(p Preset) bool {
		return p.State["code"] == m.CodeText() && p.State["overlay"] == m.State["overlay"]
	})
}

// slideOn is an arrow key while presenting. In the lesson, going on first reveals the step's answer.
func (m *Model) slideOn(by int) {
	switch {
	case m.Shows("lesson") && by > 0 && !m.ShowsAnswer():
		m.study(Action{Name: "tell"})
	case m.Shows("lesson"):
		m.study(Action{Name: "lesson", Arg: strconv.Itoa(m.StepNumber() + by)})
	case !m.Locked("code"):
		m.pickCode(Action{Name: "preset", Arg: strconv.Itoa(max(m.Preset()+by, 0))})
	}
}

// Choice is the family in the picker, with its parameters as typed.
type Choice struct {
	family.Family
	Values []string
}

// PickedFamily follows the code until the picker is touched.
func (m *Model) PickedFamily() Choice {
	var name, arguments string
	if m.Code.Value != nil {
		name, arguments, _ = strings.Cut(strings.TrimSuffix(m.Code.Value.Name, ")"), "(")
	}
	usual, _, _ := strings.Cut(defaultCode, "(")
	f, found := family.Find(m.Text("family", name).Text)
	if !found {
		f, _ = family.Find(usual)
	}
	picked, given := Choice{Family: f}, strings.Split(arguments, ",")
	for i, parameter := range f.Parameters {
		value := strconv.Itoa(parameter.Example)
		if f.Name == name {
			value = given[min(i, len(given)-1)]
		}
		picked.Values = append(picked.Values, m.Text("family-"+strconv.Itoa(i), value).Text)
	}
	return picked
}

// Trying names the control whose code is being tried: code, family or paste. It is "" if none is.
func (m *Model) Trying() string { return m.trial["from"] }

// pickCode tries a code before using it, so that a mistake leaves the page, and the typed text, as they were.
func (m *Model) pickCode(a Action) {
	m.Cancelled = false
	switch a.Name {
	case "preset":
		if i, err := strconv.Atoi(cmp.Or(a.Arg, a.Value)); err == nil && i >= 0 && i < len(Presets()) {
			m.replaceCode(Presets()[i].State)
		}
	case "code":
		m.Drafts["code"] = Draft{Text: a.Value}
		m.trial, m.adopt = (link.State{"from": "code", "code": strings.TrimSpace(a.Value)}), true
		if m.trial["code"] == "" {
			m.trial = nil
		}
	case "family":
		if a.Arg == "family" {
			m.forgetDrafts("family")
		} else {
			m.Drafts["family"] = Draft{Text: m.PickedFamily().Name}
		}
		m.Drafts[a.Arg] = Draft{Text: a.Value}
		f := m.PickedFamily()
		m.trial, m.adopt = link.State{"from": "family", "code": f.Name + "(" + strings.Join(f.Values, ",") + ")"}, true
	case "try", "use":
		if a.Name == "try" {
			m.Drafts[a.Arg] = Draft{Text: a.Value}
		}
		m.trial, m.adopt = link.State{"from": "paste"}, a.Name == "use"
		for _, key := range []string{"code", "field", "poly", "transposed", "role"} {
			m.trial.Set(key, m.Pasted(key))
		}
		if strings.TrimSpace(m.trial["code"]) == "" {
			m.trial = nil
		} else if m.adopt && m.Trial.Value != nil && m.Trial.scope == fingerprint(codeKey(m.trial)) {
			m.useTrial()
		}
	}
}

// Pasted returns a setting as the paste box has it: typed, or else that of a pasted code in use.
func (m *Model) Pasted(key string) string {
	if m.Code.Value != nil && m.Code.Value.Understood == "" && m.Code.Value.Name != "" {
		return m.Text("paste-"+key, "").Text
	}
	return m.Text("paste-"+key, m.State[key]).Text
}

func (m *Model) viewWithPicker() string {
	if m.Shows("code") {
		return m.State["view"]
	}
	return "code"
}

// useTrial keeps the demand if the new code has as many objects.
func (m *Model) useTrial() {
	settings := maps.Clone(m.trial)
	delete(settings, "from")
	if old := m.Code.Value; old != nil && old.K == m.Trial.Value.K {
		settings["demand"] = strings.Join(m.Demand(), ",")
	}
	known := m.Trial
	m.replaceCode(settings)
	m.Code = known
}

// replaceCode drops every setting that belongs to the old code.
func (m *Model) replaceCode(settings link.State) {
	for _, key := range []string{
		"code", "field", "poly", "transposed", "role", "placement", "demand", "capacity", "failed", "max-set-size", "effort",
		"axes", "overlay", "turn", "object", "set", "message", "flips", "erased", "claim", "about", "simplices",
	} {
		m.set(key, settings[key])
	}
	for _, prefix := range []string{"family", "server-"} {
		m.forgetDrafts(prefix)
	}
	m.trial, m.Lit, m.Server, m.Row, m.Pointed, m.Picked = nil, nil, 0, 0, "", ""
}

// openPlacement shows a code of the planner's ranking, with each object's popularity on its row.
func (m *Model) openPlacement(rank int) {
	plan := m.Plan.Value
	if plan == nil || rank < 0 || rank >= len(plan.Ranking) {
		return
	}
	placement := plan.Ranking[rank]
	var rates []string
	for i, name := range placement.RowNames {
		rate := plan.Popularity[i]
		if len(rate) > 20 {
			rate = strconv.FormatFloat(words.Float(rate), 'g', 6, 64)
		}
		rates = append(rates, name+"="+rate)
	}
	m.replaceCode(link.State{"code": placement.Code.Name, "demand": strings.Join(rates, ","), "axes": strings.Join(placement.RowNames[:min(len(rates), 2)], ",")})
	m.set("view", "")
}
