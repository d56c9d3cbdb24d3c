package op

import (
	"reflect"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/family"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/read/spec"
)

// Memory keeps the last few systems of a warm engine, the most recent first.
type Memory struct{ systems []*system }

const remembered = 4

// stepsPerPart is for an object, a column or a server: its place in the finder, the solver and the answer.
const stepsPerPart = 1000

// stepsToFinish is for an object or a server, in proving a bracket once the search has stopped.
const stepsToFinish = 7500

// system is an api.System, checked and built.
type system struct {
	rate.System
	asked      api.System
	understood string
	notes      []string
	finder     *recovery.Finder
	warm       *rate.Solver
}

// freshSolver shares the finder, and leaves the warm solver's basis alone.
func (y *system) freshSolver() *rate.Solver { return rate.NewSolver(y.System, y.finder) }

func (y *system) solver() *rate.Solver {
	if y.warm == nil {
		y.warm = y.freshSolver()
	}
	return y.warm
}

// open builds a request's system and budget.
func (s Session) open(asked api.System, defaultSteps int64) (*system, *work.Budget, error) {
	_, err := s.budget(asked.Effort, defaultSteps)
	if err != nil {
		return nil, nil, err
	}
	if asked.MaxSetSize < 0 {
		return nil, nil, fault.Invalid("maxSetSize", "give 1 or more, or leave it out")
	}
	y := &system{asked: asked, System: rate.System{MaxSetSize: asked.MaxSetSize}}
	if earlier := s.Memory.recall(asked); earlier == nil {
		err = s.build(y)
	} else if slices.Equal(earlier.asked.Capacity, asked.Capacity) && slices.Equal(earlier.asked.Failed, asked.Failed) {
		s.Memory.keep(earlier)
		s.note(earlier.notes...)
		return s.withBudget(earlier, asked.Effort, defaultSteps)
	} else {
		y.Code, y.understood, y.notes, y.finder = earlier.Code, earlier.understood, earlier.notes, earlier.finder
	}
	if err == nil {
		y.Capacity, err = readCapacity(asked, len(y.Code.Servers))
	}
	if err != nil {
		return nil, nil, err
	}
	s.Memory.keep(y)
	s.note(y.notes...)
	return s.withBudget(y, asked.Effort, defaultSteps)
}

// withBudget lets the default grow with a cluster, since the work does.
func (s Session) withBudget(y *system, effort api.Number, defaultSteps int64) (*system, *work.Budget, error) {
	const usualColumns = 20_000
	budget, err := s.budget(effort, defaultSteps*int64(1+y.Code.N()/usualColumns))
	if err == nil {
		budget.Leave(int64(y.Code.K()+len(y.Capacity)) * stepsToFinish)
	}
	return y, budget, err
}

// forManySolves leaves more room below a ceiling, since several solves may be under way when the search stops.
func forManySolves(budget *work.Budget) { budget.Leave(budget.Account().Ceiling() / 5 * 2) }

// build refuses a matrix whose reduction, which no budget can cut short, would take too long.
func (s Session) build(y *system) error {
	reading, err := spec.BuildFor(y.asked.Code, y.asked.Reads, s.account)
	if err != nil {
		return err
	}
	y.Code, y.understood, y.notes = reading.Code, reading.Understood, reading.Notes
	s.account.Charge(int64(len(y.Code.Rows)*y.Code.N())*work.PerCell + int64(y.Code.K()+y.Code.N()+len(y.Code.Servers))*stepsPerPart)
	y.finder = recovery.NewFinder(y.Code, y.MaxSetSize)
	allowed := limit.ReductionSteps.Row()
	if s.MaxEffort > 0 {
		const always = 10_000_000
		if lower := max(s.MaxEffort, always); lower < allowed.Max {
			allowed.Max, allowed.Unit = lower, allowed.Unit+limit.OnThisHost
		}
	}
	if err := allowed.Check("code", y.finder.SetupSteps()); err != nil {
		return err
	}
	s.account.Charge(y.finder.SetupSteps() * int64(y.Code.Field.Lookups()))
	return nil
}

// recall returns the latest system with the same code and size limit.
func (m *Memory) recall(asked api.System) *system {
	if m != nil {
		for _, y := range m.systems {
			if y.MaxSetSize == asked.MaxSetSize && y.asked.Reads == asked.Reads && reflect.DeepEqual(y.asked.Code, asked.Code) {
				return y
			}
		}
	}
	return nil
}

// keep copies the lists of the request, which its caller may go on to change.
func (m *Memory) keep(y *system) {
	if m == nil {
		return
	}
	if !slices.Contains(m.systems, y) {
		c := &y.asked.Code
		y.asked.Capacity, y.asked.Failed = slices.Clone(y.asked.Capacity), slices.Clone(y.asked.Failed)
		c.Placement, c.Objects, c.Servers, c.Matrix.Rows = slices.Clone(c.Placement), slices.Clone(c.Objects), slices.Clone(c.Servers), slices.Clone(c.Matrix.Rows)
		c.Stripes.Rows = slices.Clone(c.Stripes.Rows)
		for _, rows := range [][][]int{c.Matrix.Rows, c.Stripes.Rows} {
			for i, row := range rows {
				rows[i] = slices.Clone(row)
			}
		}
	}
	m.systems = slices.Insert(slices.DeleteFunc(m.systems, func(other *system) bool { return other.Code == y.Code }), 0, y)
	m.systems = m.systems[:min(len(m.systems), remembered)]
}

// needReedMuller builds a code for an operation that only makes sense for that family.
func (s Session) needReedMuller(asked api.Code, operation string) (*code.Code, rm.Code, error) {
	reading, err := spec.BuildFor(asked, spec.ObjectReads, s.account)
	if err != nil {
		return nil, rm.Code{}, err
	}
	c := reading.Code
	s.note(reading.Notes...)
	geometry, isReedMuller := family.ReedMuller(c)
	if !isReedMuller {
		err = fault.Invalid("code", "%s is for Reed–Muller codes; give one such as rm(2,4)", operation)
	}
	return c, geometry, err
}
