package model

import (
	"slices"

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
