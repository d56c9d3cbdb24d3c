package model

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
)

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
