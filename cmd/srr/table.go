package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/demands"
	"github.com/srr/srr/internal/read/sheet"
	"github.com/srr/srr/internal/render/words"
)

// tableRow is the JSON line for one scenario: its answer, or its error.
type tableRow struct {
	Line     int    `json:"line"`
	Scenario string `json:"scenario,omitempty"`
	*api.CheckAnswer
	Error *api.Error `json:"error,omitempty"`
}

// checkTable answers each row as it is read, and holds none.
func (c checkCommand) checkTable(t *terminal, request api.CheckRequest, code *api.DescribeAnswer) error {
	source, done, err := t.open("demands", c.Demands)
	if err != nil {
		return err
	}
	defer done()
	table, err := demands.Open(source, code.Objects, map[string]byte{"point": '.', "comma": ','}[c.Decimal])
	if err != nil {
		return fileError("demands", c.Demands, err)
	}
	t.showNotes(code)
	for _, note := range table.Notes {
		t.progress.note(note)
	}
	rows, bad := 0, 0
	t.engine.Progress = func(_, _ int64) { t.progress.show("%s answered", words.Count(rows, "row")) }
	for ; ; rows++ {
		scenario, err := table.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return fileError("demands", c.Demands, err)
		}
		row := tableRow{Line: scenario.Line, Scenario: scenario.Name}
		err = scenario.Err
		if err == nil {
			request.Demand = api.Rates{List: scenario.Demand}
			row.CheckAnswer, err = core.Ask(&t.engine, request)
		}
		if err != nil {
			// A fault in the flags would be the same in every row.
			row.Error = fault.From(err)
			if scenario.Err == nil && row.Error.Field != "demand" {
				return err
			}
			bad++
		}
		if t.json {
			err = t.printJSON(row)
		} else {
			err = t.print(row.csv(rows+1, code.ServerNames))
		}
		if err != nil {
			return err
		}
		t.progress.show("%s answered", words.Count(rows+1, "row"))
	}
	switch {
	case rows == 0:
		return fault.Invalid("demands", "the table has a header and no scenarios")
	case bad > 0:
		t.progress.note(fmt.Sprintf("%d of %s could not be read; see their error column", bad, words.Count(rows, "row")))
		return errReported
	}
	return nil
}

// csv writes the row with a number from 1, after the header if it is the first.
func (r *tableRow) csv(number int, servers []string) string {
	var lines [][]string
	if number == 1 {
		lines = append(lines, []string{"scenario", "verdict", "scale", "scale_lower", "scale_upper", "bottleneck", "error"})
	}
	line := make([]string, 7)
	line[0] = sheet.Text(cmp.Or(r.Scenario, strconv.Itoa(number)))
	if r.Error != nil {
		line[1], line[6] = "error", sheet.Text(r.Error.Message)
		return sheet.Write(append(lines, line))
	}
	line[1] = r.Verdict
	if r.Scale != nil {
		line[3], line[4] = r.Scale.Lower, r.Scale.Upper
		if r.Scale.Exact() {
			line[2] = fmt.Sprintf("%.10g", words.Float(r.Scale.Lower))
		}
		line[5] = sheet.Text(words.Bottleneck(r.Prices, servers))
	}
	return sheet.Write(append(lines, line))
}
