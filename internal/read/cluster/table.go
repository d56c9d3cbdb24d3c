package cluster

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/sheet"
)

// rowsOf reads a sheet, less its comments. A line of one cell is divided at its spaces.
func rowsOf(inField, text string) (rows []row, err error) {
	reader, cells := sheet.NewReader(inField, strings.NewReader(text)), 0
	for {
		line, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return nil, err
		}
		r := row{line: line[0].Line}
		for _, cell := range line {
			if sheet.IsError(cell.Text) {
				return nil, fault.Invalid(inField, "the cell holds the error %s", cell.Text).At(cell.Line, cell.Column)
			}
			r.servers = append(r.servers, cell.Text)
		}
		if len(line) == 1 {
			r.servers = strings.Fields(line[0].Text)
		}
		if !strings.HasPrefix(line[0].Text, "# ") {
			rows, cells = append(rows, r), cells+len(r.servers)
		}
		// A row may have a name beside each shard at most.
		if err := limit.ClusterColumns.Check(inField, cells/2); err != nil {
			return nil, err
		}
	}
}

func isOneOf(cell, words string) bool {
	return slices.Contains(strings.Fields(words), strings.ToLower(strings.NewReplacer(" ", "", "_", "").Replace(cell)))
}

// table reads a row for each stripe: perhaps its name, and then its servers. A cell rack/server names both.
func table(text string, n int) (listing, error) {
	found := listing{form: "a table of stripes"}
	rows, err := rowsOf(field, text)
	if err != nil || len(rows) == 0 {
		return found, err
	}
	startsHeader := func(r row) bool {
		return isOneOf(r.servers[0], "stripe stripes stripeid pg pgid group block blockgroup volume name id")
	}
	if at := slices.IndexFunc(rows, func(r row) bool { return startsHeader(r) && len(r.servers) > n }); at > 0 && !slices.ContainsFunc(rows[:at], func(r row) bool { return len(r.servers) >= n }) {
		found.notes, rows = []string{"The lines above line " + strconv.Itoa(rows[at].line) + " of the stripes are taken as a title."}, rows[at:]
	}
	named := startsHeader(rows[0])
	switch {
	case named:
		rows = rows[1:]
	case len(rows) > 1 && standsApart(rows):
		taken := "a stripe; if it is a header, start it with the word stripe and name each stripe"
		first := strings.Join(rows[0].servers, ", ")
		if isHeader(rows) {
			taken, rows = "their header", rows[1:]
		}
		found.notes = append(found.notes, "The first row of the stripes, "+fault.Quote(first)+", is taken as "+taken+".")
	}
	named = named || startsWithNames(rows, n)
	rackOf := map[string]string{}
	for i, r := range rows {
		if named {
			r.name, r.servers = r.servers[0], r.servers[1:]
		}
		for j, cell := range r.servers {
			rack, server, racked := strings.Cut(cell, "/")
			switch racked = racked && rack != "" && server != "" && !strings.Contains(server, "/"); {
			case isOneOf(cell, "- – none missing n/a na null"):
				r.servers[j] = ""
			case racked && rackOf[cell] == "":
				rackOf[cell], found.racks = rack, append(found.racks, member{cell, rack})
			}
		}
		rows[i] = r
	}
	slices.SortFunc(found.racks, func(a, b member) int { return naturally(a.rack, b.rack) })
	if found.rows = rows; slices.ContainsFunc(rows, func(r row) bool { return slices.Contains(r.servers, "0") }) {
		found.notes = append(found.notes, "0 is taken as the name of a server, so the server named 0 has the number 1. Write - for a missing shard.")
	}
	return found, nil
}

func stem(name string) string { return strings.TrimRight(name, "0123456789") }

// standsApart reports whether the first row has no number, and no name like those of the other rows.
func standsApart(rows []row) bool {
	seen := map[string]bool{"": true}
	for _, r := range rows[1:] {
		for _, cell := range r.servers {
			seen[stem(cell)] = true
		}
	}
	return !slices.ContainsFunc(rows[0].servers, func(cell string) bool { return cell != "" && seen[stem(cell)] || strings.Contains(cell, "/") })
}

// isHeader judges a first row that stands apart. Among many stripes, its servers would have come again.
func isHeader(rows []row) bool {
	const many = 10
	isOther := func(cell string) bool {
		return cell != "" && !isOneOf(stem(cell), "shard data parity copy replica chunk server osd node disk column d p")
	}
	return len(rows) >= many || stem(rows[1].servers[len(rows[1].servers)-1]) == "" || !slices.ContainsFunc(rows[0].servers, isOther)
}

// startsWithNames needs a first column that could not be servers, or a code one column too short would pass unnoticed.
func startsWithNames(rows []row, n int) bool {
	firsts := map[string]bool{}
	for _, r := range rows {
		if firsts[r.servers[0]] {
			return false
		}
		firsts[r.servers[0]] = true
	}
	return len(rows[0].servers) == n+1 && stem(rows[0].servers[0]) != stem(rows[0].servers[1]) &&
		!slices.ContainsFunc(rows, func(r row) bool {
			return slices.ContainsFunc(r.servers[1:], func(cell string) bool { return firsts[cell] })
		})
}

const racksField = "code.racks"

// readRacks takes a row for each server, with its name and its rack's, or Ceph's tree.
func readRacks(text string) (members []member, err error) {
	if members, isTree, err := cephTree(sheet.Trim(text)); isTree || err != nil {
		return members, err
	}
	rows, err := rowsOf(racksField, text)
	if err != nil {
		return nil, err
	}
	const servers, racks = "server servers osd node disk drive host name", "rack racks zone domain host room"
	server, rack := 0, 1
	for i, r := range rows {
		switch {
		case len(r.servers) != 2 || slices.Contains(r.servers, ""):
			return nil, fault.Invalid(racksField, "give a server and its rack, such as osd.1,rack2, or the output of ceph osd tree").At(r.line, 1)
		case i > 0 && isOneOf(r.servers[0], servers) && isOneOf(r.servers[1], racks):
			return nil, fault.Invalid(racksField, "this header must be the first row; remove what is above it").At(r.line, 1)
		case i == 0 && isOneOf(r.servers[0], servers) && isOneOf(r.servers[1], racks):
		case i == 0 && isOneOf(r.servers[0], racks) && isOneOf(r.servers[1], servers):
			server, rack = 1, 0
		default:
			members = append(members, member{r.servers[server], r.servers[rack]})
		}
	}
	if members == nil {
		return nil, fault.Invalid(racksField, "there is no server in it")
	}
	return members, nil
}
