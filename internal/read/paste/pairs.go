package paste

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/sheet"
)

// readPairs reads a table with the header object0,object1,node and a row for each stored column.
// Ids count from 0, an object1 of −1 means a plain copy, and two objects mean their XOR.
func (r *reader) readPairs() (*grid, error) {
	if !slices.ContainsFunc(r.tokens[:min(len(r.tokens), 500)], func(t token) bool { return r.is(t, "object0/object_0/object") }) {
		return nil, nil
	}
	for _, bare := range []bool{false, true} {
		var p pairs
		if !r.cells(bare, p.take) && p.err == nil && p.header != nil {
			p.err = fault.Invalid(inField, "a quotation mark is out of place in the table of pairs")
		}
		if p.err != nil {
			return nil, p.err
		}
		if p.header != nil {
			if r.field.P != 2 {
				return nil, fault.Invalid("code.field", "a table of XOR pairs is binary; leave the field out")
			}
			return p.grid()
		}
	}
	return nil, nil
}

type pairs struct {
	header  []int // the positions of object0, object1 and node
	columns [][3]int
	err     error
}

func (p *pairs) take(row sheet.Row) bool {
	if header := pairsHeader(row); header != nil {
		p.header = header
		return true
	}
	if p.header == nil || len(row) == 1 && !startsWithDigit(row[0].Text) {
		return true
	}
	var column [3]int
	for i, at := range p.header {
		for at >= len(row) {
			row = append(row, sheet.Cell{Line: row[0].Line, Column: row[len(row)-1].Column})
		}
		value, negative, numeric := cellValue(row[at].Text)
		switch {
		case i < 2 && (row[at].Text == "" || numeric && negative && value == 1):
			value = -1
		case !numeric || value < 0 || negative && value > 0:
			p.err = failAt(row[at], "%s is not an id; ids count from 0, and -1 means no second object", fault.Quote(row[at].Text))
			return false
		}
		column[i] = value
	}
	if column[0] == column[1] {
		p.err = failAt(row[0], "this column stores nothing; give one object, or two different ones")
	} else {
		p.columns = append(p.columns, column)
		p.err = limit.Columns.Check(inField, len(p.columns))
	}
	return p.err == nil
}

func pairsHeader(row sheet.Row) (header []int) {
	for _, name := range []string{"object0", "object1", "node"} {
		at := slices.IndexFunc(row, func(c sheet.Cell) bool {
			return strings.EqualFold(strings.ReplaceAll(strings.ReplaceAll(c.Text, " ", ""), "_", ""), name)
		})
		if at < 0 {
			return nil
		}
		header = append(header, at)
	}
	return header
}

func startsWithDigit(text string) bool {
	return strings.IndexFunc(strings.TrimPrefix(text, "-"), isDigit) == 0
}

func (p *pairs) grid() (*grid, error) {
	if len(p.columns) == 0 {
		return nil, fault.Invalid(inField, "the table has a header and no rows; add a row for each stored column")
	}
	k, servers := 0, 0
	for _, column := range p.columns {
		k, servers = max(k, column[0]+1, column[1]+1), max(servers, column[2]+1)
	}
	if err := cmp.Or(code.CheckSize(k, len(p.columns)), limit.Servers.Check(inField, servers)); err != nil {
		return nil, err
	}
	g := &grid{form: "copies and XOR pairs"}
	for i := range k {
		g.rows, g.objects = append(g.rows, make([]byte, len(p.columns))), append(g.objects, "object"+strconv.Itoa(i))
	}
	for s := range servers {
		g.servers = append(g.servers, "node"+strconv.Itoa(s))
	}
	for j, column := range p.columns {
		for _, object := range column[:2] {
			if object >= 0 {
				g.rows[object][j] = 1
			}
		}
		g.placement = append(g.placement, column[2])
	}
	return g, nil
}
