package view

import (
	"cmp"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

// mostEditable is what a box can hold and still be redrawn on every drag.
const mostEditable = 1 << 16

func scenarios(m *model.Model, width float64) g.Node {
	layout, each := halves(width)
	text, problem, decimal := m.TableText(), "", m.State["decimal"]
	if m.Table.Err != nil {
		problem = m.Table.Err.Message
	}
	box := textBox("table-text", "Paste a table of demands, or drop a CSV or .xlsx file here", text,
		"time,"+words.Short(m.Code.Value.Objects[0], 24)+"\n9:00,0.5\n12:00,1.5\n\nor a row for each object:\ntime,object,rate", "table", problem)
	if len(text) > mostEditable {
		box = g.Group{paragraph("", "A table of "+words.Count(len(text)>>10, "kilobyte")+" is in use."), problemOf("table-text", model.Draft{Problem: problem})}
	}
	result := paragraph("quiet", "Each row is checked against "+codeName(m)+". Head the columns with the objects' names.")
	if m.Table.Err == nil && text != "" {
		result = awaited(m, &m.Table, func(a *api.ScenariosAnswer) g.Node { return scenarioResults(m, a, each) })
	}
	return h.Div(h.Class(layout), h.Data("drop", "table"),
		h.FieldSet(h.Class("plain"), locked(m, "demand"), h.Aria("label", "The table"), box,
			div("inline", fileInput("table-file"),
				choice("table-decimal", "Decimal mark", "set:decimal",
					option("", "From the table", decimal == ""), option("point", "Point", decimal == "point"), option("comma", "Comma", decimal == "comma")),
				g.If(text == "", button("Try an example", "example")), g.If(text != "", button("Clear", "table", h.Value("")))),
			fileChoices(m, "table"),
			g.If(!m.TableIsLinked(), paragraph("quiet", "This table is too long for a link, so links and snippets leave it out."))),
		h.Div(result))
}

// headroom orders the rows from the tightest. One with no scale has no limit that is known.
func headroom(row api.Scenario) float64 {
	if row.Scale == nil {
		return math.Inf(1)
	}
	return words.Float(row.Scale.Lower)
}

func scenarioResults(m *model.Model, a *api.ScenariosAnswer, width float64) g.Node {
	counts, order := map[string]int{}, make([]int, len(a.Rows))
	scales := make([]float64, len(a.Rows))
	for i, row := range a.Rows {
		counts[row.Verdict]++
		order[i], scales[i] = i, headroom(row)
		if row.Error != nil {
			scales[i] = -1
		}
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(scales[x], scales[y]) })
	summary := itoa(counts[api.Achievable]) + " of " + words.Count(len(a.Rows), "scenario") + " can be served."
	for _, part := range [][2]string{{api.Unachievable, " Too much: "}, {api.Undecided, " Undecided at this effort: "}, {"", " Not readable: "}} {
		if counts[part[0]] > 0 {
			summary += part[1] + itoa(counts[part[0]]) + "."
		}
	}
	const mostListed = 6
	own := slices.DeleteFunc(slices.Clone(a.Notes), func(note string) bool { return slices.Contains(m.Code.Value.Notes, note) })
	return g.Group{
		h.P(h.ID("table-summary"), h.Role("status"), h.Strong(g.Text(summary+" ")), g.If(counts[api.Undecided] > 0, harder())),
		scenarioChart(m, a.Rows, scales, width),
		g.If(len(a.Rows) > 1, div("actions", button("Previous row", "row:"+itoa(max(m.Row-1, 1)), h.Class("small"), locked(m, "demand")),
			button("Next row", "row:"+itoa(m.Row+1), h.Class("small"), locked(m, "demand")), g.If(m.Row > 0 && m.Row <= len(a.Rows), span("quiet", g.Text("Shown below: "+words.Short(a.Rows[min(max(m.Row, 1), len(a.Rows))-1].Name, 40)))))),
		table("The tightest scenarios", []string{"tightest first", "largest multiple", "limited by"}, min(len(order), mostListed), func(i int) []g.Node {
			row := a.Rows[order[i]]
			cells := []g.Node{toggle(words.Short(row.Name, 24), "row:"+itoa(order[i]+1), m.Row == order[i]+1, h.Class("small"), locked(m, "demand"))}
			switch {
			case row.Error != nil:
				return append(cells, texts("not read", row.Error.Message)...)
			case row.Scale == nil:
				return append(cells, texts(map[bool]string{true: "any", false: "unknown"}[row.Verdict == api.Achievable], "")...)
			}
			return append(cells, texts(words.Bracket(*row.Scale), words.Bottleneck(row.Prices, m.Code.Value.ServerNames))...)
		}),
		readingNotes("table-notes", own), downloads("table", "excel", "csv", "json"),
	}
}

// scenarioChart has a bar for each row, or where they are too many, for the tightest of each run of rows.
func scenarioChart(m *model.Model, rows []api.Scenario, scales []float64, width float64) g.Node {
	const left, top, height, bottom, narrowest, widest, highest = 34, 22, 150, 22, 4, 56, 4
	count := min(len(rows), int((width-left)/narrowest))
	step, ceiling := min((width-left)/float64(count), widest), 2.0
	for _, scale := range scales {
		if scale > ceiling && !math.IsInf(scale, 1) {
			ceiling = min(math.Ceil(scale), highest)
		}
	}
	level := func(scale float64) float64 { return top + height*(1-min(scale, ceiling)/ceiling) }
	var bars, marks g.Group
	for b := range count {
		from, to := b*len(rows)/count, (b+1)*len(rows)/count
		i := from + slices.Index(scales[from:to], slices.Min(scales[from:to]))
		row, x, gap := rows[i], left+step*float64(b), min(step/5, 6)
		title, class, y := row.Name+": "+cmp.Or(row.Verdict, "not read"), "scenario "+cmp.Or(row.Verdict, "unread"), min(level(scales[i]), top+height-2)
		if row.Scale != nil {
			title = row.Name + ": " + words.Bracket(*row.Scale)
		} else if row.Verdict != api.Achievable {
			y = top
			class = "scenario unread"
		}
		if from < m.Row && m.Row <= to {
			class += " lit"
		}
		bars = append(bars, group(class, onClick("row:"+itoa(i+1)), g.El("title", g.Text(title)),
			rect("reach", at(x, top), step, height, 0), rect("column", at(x+gap/2, y), step-gap, top+height-y, 0)))
		if step >= 44 {
			marks = append(marks, label("tick", at(x+step/2, top+height+12), fitted(row.Name, step+6)))
		}
	}
	right := left + step*float64(count)
	if step < 44 {
		marks = g.Group{label("start tick", at(left, top+height+12), fitted(rows[0].Name, (right-left)/2)), label("end tick", at(right, top+height+12), fitted(rows[len(rows)-1].Name, (right-left)/2))}
	}
	for tick := range int(ceiling) + 1 {
		marks = append(marks, label("end tick", at(left-6, level(float64(tick))), itoa(tick)+map[bool]string{true: "+"}[tick == highest]))
	}
	return h.Div(h.ID("table-chart"), picture("img", "The largest servable multiple of each scenario. The table below lists the tightest.", width, top+height+bottom,
		label("start tick", at(0, 6), "largest servable multiple; under 1 is too much"), bars, path("threshold", segment(at(left, level(1)), at(right, level(1)))), marks))
}
