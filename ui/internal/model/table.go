package model

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/course"
)

// File is what the host found in opening a file, and the choices that it leaves to the user.
type File struct {
	// For is "code" or "table". The host leaves it empty for a drop elsewhere.
	For    string   `json:"for"`
	Sheets []string `json:"sheets"`
	Sheet  string   `json:"sheet"`
	// Encoding is set if the file is not Unicode.
	Encoding string `json:"encoding"`
	Problem  string `json:"problem"`
}

// longestLinkedTable keeps a link short enough to send, and quick to write on every drag.
const longestLinkedTable = 1 << 14

// TableText is the table of demands. A long one is kept outside the state.
func (m *Model) TableText() string { return cmp.Or(m.State["table"], m.longTable) }

// TableIsLinked reports whether links and snippets carry the table.
func (m *Model) TableIsLinked() bool { return m.State["table"] != "" || m.longTable == "" }

func (m *Model) setTable(text string) {
	m.longTable, m.Row = "", 0
	if len(text) > longestLinkedTable {
		m.longTable, text = text, ""
	}
	m.set("table", text)
}

func (m *Model) openFile(a Action) {
	m.File = a.File
	if m.File.For == "" {
		m.File.For = "code"
		if m.Shows("table") && !m.Shows("code") {
			m.File.For = "table"
		} else if m.Shows("homework") {
			m.File.For = "hand-in"
		} else if m.Shows("assign") {
			m.File.For = "assignment"
		} else if m.Shows("cluster") {
			m.File.For = "stripes"
		}
	}
	switch {
	case m.File.For == "hand-in" && m.File.Problem == "":
		m.File.Problem = m.Homework.openHandIn(a.Value)
	case slices.Contains([]string{"cluster-code", "stripes", "racks", "cluster-demand"}, m.File.For) && m.File.Problem == "":
		m.Do(Action{Name: "cluster-set", Arg: m.File.For, Value: a.Value})
	case m.File.For == "hand-ins":
		m.Builder.grade(a.Value)
	case m.File.For == "assignment" && m.File.Problem == "":
		// A file that is no assignment must not cost the lecturer the one that they have.
		if _, err := course.Read(a.Value); err != nil && m.State["assignment"] != "" {
			m.File.Problem = "That file cannot be opened: " + err.Error()
		} else {
			m.State.Set("assignment", a.Value)
		}
	case m.File.For == "table" && !m.Locked("demand"):
		if m.File.Problem == "" {
			m.setTable(a.Value)
		}
	case m.File.For == "code" && !m.Locked("code"):
		m.State.Set("view", m.viewWithPicker())
		if m.File.Problem == "" {
			m.pickCode(Action{Name: "try", Arg: "paste-code", Value: a.Value})
		}
	}
}

func (m *Model) askAboutTable() {
	if !m.Shows("table") || strings.TrimSpace(m.TableText()) == "" {
		m.Table = Answer[api.ScenariosAnswer]{}
		return
	}
	system, problem := m.system()
	ask(m, "table", &m.Table, codeKey(m.State), api.ScenariosRequest{System: system, Table: m.TableText(), Decimal: m.State["decimal"], Brief: true}, problem)
}

// loadRow makes a scenario, from 1, the demand.
func (m *Model) loadRow(row int) {
	if m.Table.Value == nil || row < 1 || row > len(m.Table.Value.Rows) {
		return
	}
	m.Row = row
	if demand := m.Table.Value.Rows[row-1].Demand; demand != nil {
		m.set("demand", m.demandText(demand))
	}
}

// exampleTable is a day whose evening asks too much of the first object.
func (m *Model) exampleTable() string {
	objects := m.Code.Value.Objects[:min(m.Code.Value.K, 3)]
	lines := []string{"time\t" + strings.Join(objects, "\t")}
	for i, tenths := range []int{3, 2, 4, 8, 12, 16, 30, 9} {
		rates := slices.Repeat([]string{strconv.FormatFloat(float64(2+i%4)/10, 'g', -1, 64)}, len(objects))
		rates[0] = strconv.FormatFloat(float64(tenths)/10, 'g', -1, 64)
		lines = append(lines, strconv.Itoa(3*i)+":00\t"+strings.Join(rates, "\t"))
	}
	return strings.Join(lines, "\n")
}
