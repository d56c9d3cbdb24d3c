// Package verify checks claims about a storage system. It shares no code with the simplex method:
// allocations are checked by plain linear algebra and sums, and prices by the pricers alone.
package verify

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Share sends a rate of an object's requests to some columns, which are distinct and exist.
type Share struct {
	Object  int
	Columns []int
	Rate    *big.Rat
}

// Audit collects what is wrong with the claims put to it.
type Audit struct {
	Code       *code.Code
	Capacity   []*big.Rat
	MaxSetSize int
	Budget     *work.Budget

	// Faults are claims shown to be false or unsupported. Doubts are claims that the budget could not settle.
	Faults, Doubts []string

	columns [][]byte
	finder  *recovery.Finder
}

// Fail records a fault. Past the first few, they would only repeat themselves.
func (a *Audit) Fail(format string, args ...any) {
	const most = 20
	if len(a.Faults) < most {
		a.Faults = append(a.Faults, fmt.Sprintf(format, args...))
	}
}

// Allocation checks that each share is a recovery set, and that stretch times the loads fit the
// servers. It returns the rate served of each object and the load of each server.
func (a *Audit) Allocation(shares []Share, stretch *big.Rat) (served, loads []*big.Rat) {
	rates := make([]*big.Rat, len(shares))
	for i, share := range shares {
		rates[i] = share.Rate
	}
	amounts, unit := exact.Integers(rates)
	byObject, byServer := make([]big.Int, a.Code.K()), make([]big.Int, len(a.Capacity))
	for i, share := range shares {
		a.share(share)
		byObject[share.Object].Add(&byObject[share.Object], amounts[i])
		for _, j := range share.Columns {
			load := &byServer[a.Code.Placement[j]]
			load.Add(load, amounts[i])
		}
	}
	for i := range byObject {
		served = append(served, new(big.Rat).SetFrac(&byObject[i], unit))
	}
	for s, capacity := range a.Capacity {
		loads = append(loads, new(big.Rat).SetFrac(&byServer[s], unit))
		if loads[s].Cmp(capacity) > 0 {
			a.Fail("server %s carries %s, over its capacity of %s", a.Code.Servers[s], loads[s].RatString(), capacity.RatString())
		} else if exact.Mul(loads[s], stretch).Cmp(capacity) > 0 {
			a.Fail("server %s carries %s, so it cannot carry %s times as much", a.Code.Servers[s], loads[s].RatString(), stretch.RatString())
		}
	}
	return served, loads
}

func (a *Audit) share(share Share) {
	name := a.Code.Objects[share.Object]
	switch {
	case share.Rate.Sign() < 0:
		a.Fail("%s gets the negative rate %s on %s", name, share.Rate.RatString(), setText(share.Columns))
	case a.MaxSetSize > 0 && len(share.Columns) > a.MaxSetSize:
		a.Fail("%s reads more than %d columns", setText(share.Columns), a.MaxSetSize)
	case !a.Budget.Spend(int64(len(share.Columns) * a.Code.K() * (8 + len(share.Columns)/8) / 8)):
		a.doubt("the budget ran out before every recovery set was checked")
	case !a.recovers(share.Object, share.Columns):
		a.Fail("%s does not recover %s", setText(share.Columns), name)
	}
}

func (a *Audit) doubt(text string) {
	if !slices.Contains(a.Doubts, text) {
		a.Doubts = append(a.Doubts, text)
	}
}

func (a *Audit) recovers(object int, set []int) bool {
	if a.columns == nil {
		a.columns = make([][]byte, a.Code.N())
	}
	sum, unit := make([]byte, a.Code.K()), make([]byte, a.Code.K())
	unit[object] = 1
	for _, j := range set {
		if a.columns[j] == nil {
			for _, row := range a.Code.Rows {
				a.columns[j] = append(a.columns[j], row[j])
			}
		}
		a.Code.Field.AddMultiple(sum, sum, 1, a.columns[j])
	}
	// Over GF(2) a minimal set simply adds up, which spares the elimination.
	if slices.Equal(sum, unit) {
		return true
	}
	span := field.NewSpan(a.Code.Field)
	for _, j := range set {
		span.Add(a.columns[j])
	}
	a.Budget.Spend(int64(len(set) * span.Rank() * a.Code.K() / 2))
	return span.Contains(unit)
}

// Serves checks that the served rates are the wanted ones.
func (a *Audit) Serves(served, wanted []*big.Rat) {
	for i := range served {
		if served[i].Cmp(wanted[i]) != 0 {
			a.Fail("%s is served at rate %s, not %s", a.Code.Objects[i], served[i].RatString(), wanted[i].RatString())
		}
	}
}

func setText(columns []int) string {
	numbers := make([]string, len(columns))
	for i, j := range columns {
		numbers[i] = strconv.Itoa(j + 1)
	}
	return "{" + strings.Join(numbers, ", ") + "}"
}
