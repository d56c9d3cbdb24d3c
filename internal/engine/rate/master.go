package rate

import (
	"encoding/binary"
	"errors"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/lp"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// master is a linear program over a changing pool of recovery sets: column generation.
type master struct {
	*Solver
	program *lp.Program
	// grouped lists the objects with a fixed rate, by group. A set of any other object i has cost kind i + 1.
	grouped []int
	// perRead makes a set's kind its size instead.
	perRead bool
	// relaxed lets the columns that only bound a price from below count as sets.
	relaxed bool
	// fitting is an allocation that keeps the program feasible, where not every pool does. Floats
	// may prune a set of it whose rate is too small for them to see; then pruning stops.
	fitting  []Share
	keepsAll bool

	pool    []Share // by tag, without rates
	vacant  []int
	present map[string]bool
	key     []byte

	// provenAt is the float prices at which the last solve was proven optimal, for its objects.
	provenAt  []float64
	provenFor []int
}

// outcome is what a solve leaves behind.
type outcome struct {
	// solution is optimal over the pool, or nil. optimal means that no other set would improve it.
	solution *lp.Solution
	optimal  bool
	// flows is the last float solution, where there is no exact one.
	flows []flow
	// proofs holds prices that bound the optimum, the later ones usually better.
	proofs []proof
}

// mostRows keeps the dense inverse of the basis within 8 MB. Larger systems use descent alone.
const mostRows = 1024

func (s *Solver) newMaster(capacity, demand, costs []*big.Int, grouped []int) *master {
	return &master{Solver: s, program: lp.New(capacity, demand, costs), grouped: grouped, present: make(map[string]bool, 4*len(capacity)), pool: make([]Share, 0, 4*len(capacity))}
}

func (m *master) group(object int) int {
	if group, found := slices.BinarySearch(m.grouped, object); found {
		return group
	}
	return lp.NoGroup
}

// kind is the cost kind of an object's sets, leaving aside any charge per read.
func (m *master) kind(object int) int {
	if m.group(object) == lp.NoGroup {
		return object + 1
	}
	return 0
}

func (m *master) keyOf(object int, set []int) []byte {
	m.key = binary.AppendUvarint(m.key[:0], uint64(object))
	for _, j := range set {
		m.key = binary.AppendUvarint(m.key, uint64(j))
	}
	return m.key
}

// add puts a set in the pool, and reports whether it is new there.
func (m *master) add(object int, set []int) bool {
	key := m.keyOf(object, set)
	if m.present[string(key)] {
		return false
	}
	m.present[string(key)] = true
	column := lp.Column{Group: m.group(object), Kind: m.kind(object), Rows: make([]int32, len(set)), Tag: len(m.pool)}
	for i, j := range set {
		column.Rows[i] = int32(m.row[j])
	}
	if m.perRead {
		column.Kind = len(set)
	}
	if last := len(m.vacant) - 1; last >= 0 {
		column.Tag, m.vacant = m.vacant[last], m.vacant[:last]
	} else {
		m.pool = append(m.pool, Share{})
	}
	m.pool[column.Tag] = Share{Object: object, Columns: set}
	m.program.Add(column)
	return true
}

func (m *master) drop(tag int) {
	delete(m.present, string(m.keyOf(m.pool[tag].Object, m.pool[tag].Columns)))
	m.pool[tag], m.vacant = Share{}, append(m.vacant, tag)
}

// solve optimises over all sets of the objects, as far as the budget goes.
func (m *master) solve(objects []int, budget *work.Budget) outcome {
	var out outcome
	m.program.SetBudget(budget)
	m.converge(objects, &out, budget)
	out.flows = make([]flow, 0, len(m.live)+len(m.grouped))
	m.program.Basic(func(tag int, value float64) {
		out.flows = append(out.flows, flow{m.pool[tag].Object, m.pool[tag].Columns, value})
	})
	m.provenAt = nil
	for m.certify(objects, &out, budget) {
		m.converge(objects, &out, budget)
	}
	if out.optimal {
		m.provenAt, m.provenFor = slices.Clone(m.program.Prices()), objects
	}
	return out
}

// relax returns the best prices that the bounds on cheapest sets allow. On a folded system, that takes few rounds.
func (m *master) relax(objects []int, budget *work.Budget) []proof {
	m.relaxed = true
	m.seed(objects)
	return m.solve(objects, budget).proofs
}

// pricingShare is the most that one exact pricing round may take. A small budget is better spent on one
// round that finishes than on two that do not.
func pricingShare(budget *work.Budget) *work.Budget {
	return budget.Part(max(budget.Left()/2, graceSteps))
}

// certify generates columns in exact arithmetic. The pool's optimum is the true one if, at its
// prices, no object has a set that costs less than the object is worth. After a sound search that takes a single round.
// It returns true to hand back to the floats, which the program has zoomed in on a fine detail.
func (m *master) certify(objects []int, out *outcome, budget *work.Budget) (zoomed bool) {
	for !budget.Exhausted() {
		solution, err := m.program.Certify()
		if errors.Is(err, lp.ErrInfeasible) && !m.keepsAll {
			m.keepsAll = true
			m.adopt(m.fitting)
			continue
		}
		if err != nil {
			return errors.Is(err, lp.ErrZoomed)
		}
		out.solution = solution
		// This is for the rates and prices that will be made of it.
		budget.Charge(work.ForFractions(2*len(solution.Values), solution.Denominator.BitLen()) + work.ForFractions(len(m.live), solution.PriceDenominator.BitLen())/2)
		if m.images != nil {
			return false
		}
		rows := solution.Prices
		if m.perRead {
			rows = withReads(rows, solution.PriceDenominator)
		}
		rows, divisor := exact.Reduce(rows)
		costs := m.costsAt(rows, objects, pricingShare(budget).Overdraft(graceSteps))
		out.remember(proof{rows, objects, costs})
		added, optimal := false, true
		var product big.Int
		for i, object := range objects {
			if product.Mul(costs[i].least, divisor).Cmp(solution.Worth(m.group(object), m.kind(object))) < 0 {
				optimal = false
				if costs[i].set != nil && m.add(object, costs[i].set) {
					added = true
				}
			}
		}
		out.optimal = optimal
		if !added {
			break
		}
	}
	return false
}

// remember keeps the last few proofs.
func (o *outcome) remember(p proof) {
	const kept = 8
	o.proofs = append(o.proofs[max(len(o.proofs)-kept+1, 0):], p)
}

// shares returns an exact solution's allocation, with its values divided by unit.
func (m *master) shares(solution *lp.Solution, unit *big.Rat) []Share {
	denominator := new(big.Int).Mul(solution.Denominator, unit.Num())
	shares := make([]Share, len(solution.Tags))
	var numerator big.Int
	for i, tag := range solution.Tags {
		shares[i] = m.pool[tag]
		shares[i].Rate = exact.Fraction(numerator.Mul(solution.Values[i], unit.Denom()), denominator)
	}
	return shares
}
