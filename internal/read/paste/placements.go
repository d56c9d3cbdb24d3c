package paste

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// placements reads a table with a row for each stored column. Under the header object,node it has
// names, and a sum of them is their XOR. Under object0,object1,node it has ids from 0, and −1 for no object.
func (r *reader) placements() bool {
	const mostTitles, mostTitleBytes = 50, 4096
	if head := strings.ToLower(r.text[:min(len(r.text), mostTitleBytes)]); !strings.Contains(head, "object") && !strings.Contains(head, "file") {
		return false
	}
	for _, spaced := range []bool{false, true} {
		var header cells
		var places []int
		var body, remarks []cells
		for row := range r.cellRows(spaced) {
			if found := placementHeader(row); found != nil {
				header, places = row, found
			} else if header == nil || len(row) == 1 && (len(places) == 3 && !isNumeric(row[0].text) || row[0].text == "```") {
				remarks = append(remarks, row)
			} else {
				body = append(body, slices.Concat(row, slices.Repeat(cells{{"", row[len(row)-1].at}}, max(len(header)-len(row), 0))))
			}
			if header == nil && len(remarks) > mostTitles {
				break
			}
		}
		if header == nil || len(places) == 2 && len(header) > 2 && isMatrix(body, places[0]) {
			continue
		}
		r.skipRows(remarks)
		if body == nil {
			r.fail(header[0].at, "the table has a header and no rows; add a row for each stored column")
		}
		r.refuse(nowhere, limit.Columns.Check(inField, len(body)))
		if len(places) == 3 {
			r.pairs(body, places)
		} else {
			r.copies(header, body, places)
		}
		return true
	}
	return false
}

var withoutGaps = strings.NewReplacer(" ", "", "_", "")

// placementHeader returns the places of the objects, and last of the server, or nil.
func placementHeader(row cells) []int {
	find := func(names string) int {
		return slices.IndexFunc(row, func(c entry) bool {
			return len(c.text) < 20 && among(strings.TrimSuffix(singular(withoutGaps.Replace(c.text)), "id"), names)
		})
	}
	const mostColumns = 20
	if len(row) > mostColumns || find(serverWords) < 0 || row.numbers() > 0 {
		return nil
	}
	if places := []int{find("object0"), find("object1"), find("node")}; slices.Min(places) >= 0 {
		return places
	}
	if places := []int{find(objectWords), find(serverWords)}; places[0] >= 0 {
		return places
	}
	return nil
}

// isMatrix reports a row for each object, with numbers only: then "node" is the name of one server among others.
func isMatrix(body []cells, labels int) bool {
	seen := map[string]bool{}
	for _, row := range body {
		if seen[row[labels].text] || row.numbers() < len(row)-1 {
			return false
		}
		seen[row[labels].text] = true
	}
	return true
}

func (r *reader) copies(header cells, body []cells, places []int) {
	for at, c := range header {
		if !slices.Contains(places, at) && c.text != "" {
			r.note("The column %s is ignored.", fault.Quote(c.text))
		}
	}
	r.form = "a table of objects and their servers"
	var names []string
	for _, row := range body {
		names = append(names, row[places[1]].text)
	}
	r.servers, _ = distinct(names)
	sortIfCounting(r.servers)
	if r.problem == nil {
		r.refuse(nowhere, limit.Servers.Check(inField, len(r.servers)))
	}
	servers := make([][]column, len(r.servers))
	for i := 0; i < len(body) && r.problem == nil; i++ {
		object, server := body[i][places[0]], body[i][places[1]]
		var sum column
		for name := range strings.SplitSeq(strings.ReplaceAll(object.text, "⊕", "+"), "+") {
			sum = append(sum, summand{term{coefficient: 1, symbol: strings.TrimSpace(name)}, object})
		}
		if len(body[i]) > len(header) || object.text == "" || server.text == "" || strings.ContainsAny(object.text+server.text, `,;|*"`) {
			r.fail(body[i][0].at, "this row should name one object, or a sum of them, and one server")
		}
		servers[0] = append(servers[0], sum)
	}
	// The columns keep the order of the rows.
	r.placeColumns(append(servers, nil))
	for j := range r.placement {
		r.placement[j] = slices.Index(r.servers, names[j])
	}
}

func (r *reader) pairs(body []cells, places []int) {
	r.form = "copies and XOR pairs"
	ids := make([][3]int, len(body))
	k, servers := 0, 0
	for j, row := range body {
		for i, at := range places {
			switch text := cellEntry(row[at].text); {
			case i < 2 && (text == "" || strings.HasPrefix(text, "-") && isNumeric(text) && integer(text[1:]) == 1):
				ids[j][i] = -1
			case !isNumeric(text) || text[0] == '-' || integer(text) < 0:
				r.fail(row[at].at, "%s is not an id; ids count from 0, and -1 means no second object", fault.Quote(row[at].text))
			default:
				ids[j][i] = integer(text)
			}
		}
		if ids[j][0] == ids[j][1] {
			r.fail(row[0].at, "this column stores nothing; give one object, or two different ones")
		}
		k, servers = max(k, ids[j][0]+1, ids[j][1]+1), max(servers, ids[j][2]+1)
	}
	r.settleField()
	r.checkRemarks(limitless)
	r.refuse(nowhere, cmp.Or(r.admit(k, len(ids)), limit.Servers.Check(inField, servers)))
	if r.field.P != 2 || r.Role != "" && r.Role != code.Generator {
		r.refuse(nowhere, fault.Invalid("code", "a table of XOR pairs is a binary generator; leave field and role out"))
	}
	if r.problem != nil {
		return
	}
	for i := range k {
		r.rows, r.objects = append(r.rows, make([]byte, len(ids))), append(r.objects, "object"+strconv.Itoa(i))
	}
	for s := range servers {
		r.servers = append(r.servers, "node"+strconv.Itoa(s))
	}
	for j, column := range ids {
		for _, object := range column[:2] {
			if object >= 0 {
				r.rows[object][j] = 1
			}
		}
		r.placement = append(r.placement, column[2])
	}
}
