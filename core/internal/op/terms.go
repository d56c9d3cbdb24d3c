package op

import (
	"math/big"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/polytope"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/ground/exact"
)

// The engine counts from 0 and has exact numbers; the contract counts from 1 and has strings.

// each maps a list. Its result is never nil, so that JSON shows [] and not null.
func each[From, To any](values []From, convert func(From) To) []To {
	converted := make([]To, len(values))
	for i, v := range values {
		converted[i] = convert(v)
	}
	return converted
}

func toOne(indexes []int) []int { return each(indexes, func(i int) int { return i + 1 }) }

func fromOne(numbers []int) []int { return each(numbers, func(n int) int { return n - 1 }) }

func namesOf(objects []int, names []string) []string {
	return each(objects, func(object int) string { return names[object] })
}

func bracket(lower, upper *big.Rat) api.Bracket {
	return api.Bracket{Lower: lower.RatString(), Upper: upper.RatString()}
}

func shares(allocation []rate.Share) []api.Share {
	return each(allocation, func(s rate.Share) api.Share {
		return api.Share{Object: s.Object + 1, Columns: toOne(s.Columns), Rate: exact.String(s.Rate)}
	})
}

func inequality(h polytope.Halfspace) api.Inequality {
	return api.Inequality{A: each(h.A, (*big.Int).String), B: h.B.String()}
}

func integer(element byte) int { return int(element) }
