package op

import (
	"cmp"
	"math/big"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/render/export"
	"github.com/srr/srr/internal/render/figure"
)

func (s Session) export(r api.ExportRequest) (*api.ExportAnswer, error) {
	format, err := readChoice("format", r.Format, export.Formats()...)
	decimal, decimalErr := readChoice("decimal", r.Decimal, "point", "comma")
	if err := cmp.Or(err, decimalErr); err != nil {
		return nil, err
	}
	if format == "dot" {
		graph, err := s.hypergraph(api.HypergraphRequest{System: r.System, Objects: r.Axes})
		if err != nil {
			return nil, err
		}
		return export.Dot(graph), nil
	}
	y, _, err := s.open(r.System, 0)
	if err != nil {
		return nil, err
	}
	var demand []*big.Rat
	if !r.Demand.IsZero() {
		demand, err = readRates("demand", r.Demand, y.Code)
		if err != nil {
			return nil, err
		}
		if r.Held.IsZero() {
			r.Held = r.Demand
		}
	}
	if format == "svg" || format == "tikz" {
		if r.Axes == nil {
			r.Axes = each(toOne(y.Code.Everything()[:min(y.Code.K(), 3)]), api.ObjectAt)
		}
		if len(r.Axes) > 3 {
			return nil, fault.Invalid("axes", "a figure has at most 3 axes; choose them, or export latex, ine, ext or csv")
		}
	}
	r.Vertices, r.Brief = true, true
	found, err := s.region(r.RegionRequest)
	if err != nil {
		return nil, err
	}
	plot := figure.Plot{Region: found, Title: y.Code.Name, Simplices: true, Legend: true, Notes: y.notes}
	if demand != nil {
		plot.Demand = each(found.Axes, func(axis int) float64 { return exact.Float(demand[axis-1]) })
	}
	return export.Region(format, plot, decimal == "comma"), nil
}
