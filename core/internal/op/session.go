// Package op carries out the requests of package api: it checks their fields, calls the engine,
// and writes the results in the contract's terms.
package op

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/catalog"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// Session holds the settings of core.Engine. Memory is nil unless it is warm.
type Session struct {
	MaxEffort, MaxSteps, MaxAnswer int64
	Counted                        func(steps int64)
	Progress                       func(spent, budget int64)
	Cancelled                      func() bool
	Memory                         *Memory
	// notes gathers what was assumed in reading one request.
	notes   *[]string
	account *work.Account
}

// Default budgets. A step takes about a nanosecond natively, so these are some seconds of work.
const (
	defaultEffort = 5_000_000_000
	listingEffort = 2_000_000_000
)

// begin opens a request's account, and returns what reports it.
func (s *Session) begin() (end func()) {
	account, counted := &work.Account{MaxSteps: s.MaxSteps, MaxAnswer: s.MaxAnswer}, s.Counted
	s.account = account
	return func() {
		if counted != nil {
			counted(account.Spent())
		}
	}
}

// Answer takes a request of package api, or a pointer to one, and returns a pointer to its answer.
func (s Session) Answer(request any) (any, error) {
	defer s.begin()()
	return s.answer(request)
}

// answer turns a panic into an error. Any but an overrun is a bug.
func (s Session) answer(request any) (answer any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			if overrun, isOverrun := cause.(work.Overrun); isOverrun {
				err = overrun.Refusal
			} else {
				err = fmt.Errorf("a bug in the engine stopped this request: %v", cause)
			}
			if s.Memory != nil {
				*s.Memory = Memory{}
			}
		}
		if err != nil {
			answer, err = nil, fault.From(err)
		}
	}()
	s.notes = new([]string)
	answer, err = s.dispatch(reflect.Indirect(reflect.ValueOf(request)).Interface())
	if err == nil && *s.notes != nil {
		catalog.SetNotes(answer, *s.notes)
	}
	return answer, err
}

// note adds sentences to the answer, each once.
func (s Session) note(notes ...string) {
	for _, note := range notes {
		if !slices.Contains(*s.notes, note) {
			*s.notes = append(*s.notes, note)
		}
	}
}

func (s Session) dispatch(request any) (any, error) {
	switch r := request.(type) {
	case api.CheckRequest:
		return s.check(r)
	case api.ScenariosRequest:
		return s.scenarios(r)
	case api.MaximizeRequest:
		return s.maximize(r)
	case api.VerifyRequest:
		return s.verify(r)
	case api.BoundsRequest:
		return s.bounds(r)
	case api.RegionRequest:
		return s.region(r)
	case api.ClaimRequest:
		return s.claim(r)
	case api.ExportRequest:
		return s.export(r)
	case api.DescribeRequest:
		return s.describe(r)
	case api.SetsRequest:
		return s.sets(r)
	case api.DualRequest:
		return s.dual(r)
	case api.HypergraphRequest:
		return s.hypergraph(r)
	case api.DecodeRequest:
		return s.decode(r)
	case api.SimulateRequest:
		return s.simulate(r)
	case api.StressRequest:
		return s.stress(r)
	case api.ProvisionRequest:
		return s.provision(r)
	case api.ScheduleRequest:
		return s.schedule(r)
	case api.BatchRequest:
		return s.batch(r)
	case api.DesignRequest:
		return s.design(r)
	case api.PlanRequest:
		return s.plan(r)
	}
	return nil, fault.Invalid("op", "%T is not a request", request)
}

// budget reads the effort field.
func (s Session) budget(effort api.Number, steps int64) (*work.Budget, error) {
	if effort != "" {
		asked, err := exact.Parse("effort", string(effort))
		if err != nil {
			return nil, err
		}
		if !asked.IsInt() || asked.Sign() < 0 {
			return nil, fault.Invalid("effort", "give a whole number of steps, such as 1e9")
		}
		steps = asked.Num().Int64()
		if !asked.Num().IsInt64() || steps > limit.Effort.Max() {
			return nil, limit.Effort.Row().Exceeded("effort", fault.Quote(string(effort)))
		}
	}
	if s.MaxEffort > 0 {
		steps = min(steps, s.MaxEffort)
	}
	budget := s.account.Budget(steps, s.Progress)
	budget.CancelWhen(s.Cancelled)
	return budget, nil
}

// silent keeps the notes out of the answer.
func (s Session) silent() Session {
	s.notes = new([]string)
	return s
}

// cold keeps a request that opens many systems from crowding the memory.
func (s Session) cold() Session {
	s.Memory = nil
	return s
}
