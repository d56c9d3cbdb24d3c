package cluster

import (
	"math"
	"math/big"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

// Demand reads a shape, as a rate for each of count stripes, or else a table of names and rates.
func Demand(inField, text string, count int) (shape []*big.Rat, table map[api.Object]api.Number, err error) {
	call := strings.ToLower(strings.Join(strings.Fields(text), ""))
	name, inner, _ := strings.Cut(call, "(")
	// The defaults are a request a second for each stripe, on average.
	defaults, isShape := map[string][]*big.Rat{"uniform": {exact.Int(count)}, "zipf": {exact.Int(1), exact.Int(count)}}[name]
	if !isShape {
		table, err = demandTable(inField, text)
		return nil, table, err
	}
	if name != call {
		inner, closed := strings.CutSuffix(inner, ")")
		args := strings.Split(inner, ",")
		if !closed || len(args) > len(defaults) {
			return nil, nil, fault.Invalid(inField, "write uniform(total) or zipf(exponent, total)")
		}
		for i, arg := range args {
			if defaults[i], err = exact.ParseRate(inField, arg); err != nil {
				return nil, nil, err
			}
		}
	}
	exponent, total := 0.0, defaults[len(defaults)-1]
	if name == "zipf" {
		exponent = exact.Float(defaults[0])
	}
	if exponent > 10 {
		return nil, nil, fault.Invalid(inField, "the exponent comes first, and is at most 10: zipf(exponent, total)")
	}
	return zipf(exponent, total, count), nil, nil
}

// zipf gives the stripe of rank i a share in proportion to 1/i^exponent. Those are irrational, so the question
// itself is rounded: the first stripe weighs ten million, and each a whole number of at least 1.
func zipf(exponent float64, total *big.Rat, count int) []*big.Rat {
	weights, sum := make([]*big.Rat, count), 0
	for i := range weights {
		weight := max(int(math.Round(1e7*math.Pow(float64(i+1), -exponent))), 1)
		weights[i], sum = exact.Int(weight), sum+weight
	}
	return exact.Scaled(weights, exact.Quo(total, exact.Int(sum)))
}

func demandTable(inField, text string) (map[api.Object]api.Number, error) {
	rows, err := rowsOf(inField, text)
	if err != nil {
		return nil, err
	}
	table := map[api.Object]api.Number{}
	for i, r := range rows {
		if len(r.servers) != 2 {
			return nil, fault.Invalid(inField, `give a list, rates by name, uniform(total), zipf(exponent, total), or rows that each have a name and a rate`).At(r.line, 1)
		}
		name := api.Object(r.servers[0])
		_, err := exact.ParseRate(inField, r.servers[1])
		switch _, repeated := table[name]; {
		case i == 0 && err != nil && !strings.ContainsAny(r.servers[1], "0123456789") && !isOneOf(r.servers[1], "- n/a na nan inf null none"):
		case sheet.IsTotal(r.servers[0]) && i == len(rows)-1:
		case err != nil:
			return nil, fault.From(err).At(r.line, 1)
		case repeated:
			return nil, fault.Invalid(inField, "%s is given twice; keep one", fault.Quote(r.servers[0])).At(r.line, 1)
		default:
			table[name] = api.Number(r.servers[1])
		}
	}
	if len(table) == 0 {
		return nil, fault.Invalid(inField, "the table has no rate")
	}
	return table, nil
}
