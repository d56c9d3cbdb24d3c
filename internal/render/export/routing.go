package export

import (
	"encoding/json"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/read/sheet"
	"github.com/srr/srr/internal/render/words"
)

// route is one way to read an object. Its weight is its share of that object's requests.
type route struct {
	Object  string   `json:"object"`
	Weight  string   `json:"weight"`
	Decimal float64  `json:"decimal"`
	Servers []string `json:"servers"`
	// Shards count from 1 within the stripe.
	Shards []int `json:"shards"`
}

func routes(code *api.DescribeAnswer, allocation []api.Share) []route {
	served, all, n := exact.Repeat(0, code.K), []route{}, code.N/max(len(code.Stripes), 1)
	for _, share := range allocation {
		served[share.Object-1] = exact.Add(served[share.Object-1], words.Rat(share.Rate))
	}
	for _, share := range allocation {
		weight := exact.Quo(words.Rat(share.Rate), served[share.Object-1])
		r := route{Object: code.Objects[share.Object-1], Weight: weight.RatString(), Decimal: exact.Float(weight)}
		for _, column := range share.Columns {
			r.Servers, r.Shards = append(r.Servers, code.ServerNames[code.Placement[column-1]-1]), append(r.Shards, (column-1)%n+1)
		}
		all = append(all, r)
	}
	return all
}

// Routing writes the weights that a router would need, as CSV.
func Routing(d sheet.Dialect, code *api.DescribeAnswer, allocation []api.Share) *api.ExportAnswer {
	rows := [][]string{{"object", "weight", "decimal", "servers", "shards"}}
	for _, r := range routes(code, allocation) {
		rows = append(rows, []string{d.Text(r.Object), d.Number(r.Weight), decimal(d, r.Weight), d.Text(strings.Join(r.Servers, " ")), d.Text(words.Numbers(r.Shards, " "))})
	}
	return file("text/csv", "csv", d.Start()+d.Write(rows))
}

// RoutingJSON writes the same as a list, with a line for each route.
func RoutingJSON(code *api.DescribeAnswer, allocation []api.Share) *api.ExportAnswer {
	var lines []string
	for _, r := range routes(code, allocation) {
		// Strings and finite numbers always encode.
		line, _ := json.Marshal(r)
		lines = append(lines, string(line))
	}
	return file("application/json", "json", "[\n"+strings.Join(lines, ",\n")+"\n]\n")
}
