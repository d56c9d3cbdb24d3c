package op

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/queue"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

const (
	defaultRequests, defaultTimeline = 20_000, 200
	stepsPerRead, stepsPerRequest    = 20, 120
)

func (s Session) simulate(r api.SimulateRequest) (*api.SimulateAnswer, error) {
	y, budget, err := s.open(r.System, defaultEffort)
	if err != nil {
		return nil, err
	}
	demand, demandErr := readRates("demand", r.Demand, y.Code)
	service, serviceErr := readChoice("service", r.Service, "exponential", "fixed")
	objective, objectiveErr := readChoice("objective", r.Objective, "balance", "cost")
	requests, requestsErr := readCount("requests", new(cmp.Or(r.Requests, defaultRequests)), 0, limit.Requests)
	recorded, timelineErr := readCount("timeline", r.Timeline, defaultTimeline, limit.TimelineRequests)
	if err := cmp.Or(demandErr, serviceErr, objectiveErr, requestsErr, timelineErr); err != nil {
		return nil, err
	}
	answer := &api.SimulateAnswer{Dropped: []int{}}
	allowed, solver, wanted := budget.Left(), y.solver(), exact.Support(demand)
	servable := solver.Servable(wanted, budget)
	for _, object := range wanted {
		if _, found := slices.BinarySearch(servable, object); !found {
			demand[object], answer.Dropped = new(big.Rat), append(answer.Dropped, object+1)
		}
	}
	var routes []rate.Share
	if len(servable) > 0 {
		result := solver.Scale(demand, budget)
		answer.Scale, routes = new(bracket(result.Lower, result.Upper)), result.Allocation
		if objective == "cost" {
			routes = solver.FewestReads(routes, budget).Allocation
		}
		for i := range routes {
			routes[i].Rate = exact.Quo(routes[i].Rate, exact.Min(result.Lower, exact.Int(1)))
		}
	} else {
		requests = 0
	}
	_, loads := y.Totals(routes)
	if requests > 0 {
		reads := exact.Float(exact.Quo(exact.Sum(loads), exact.Sum(demand)))
		affordable := max(allowed/(int64(reads+1)*stepsPerRead+stepsPerRequest), 1000)
		if int64(requests) > affordable && r.Requests != 0 {
			return nil, &fault.Error{Code: fault.LimitExceeded, Field: "requests", Message: "the effort allows at most " + strconv.FormatInt(affordable, 10) + " requests here"}
		}
		requests = int(min(int64(requests), affordable))
	}
	model := queue.Model{Capacity: each(y.Capacity, clamped), FixedService: service == "fixed", Seed: uint64(r.Seed), Requests: requests, Recorded: recorded}
	model.Routes = each(routes, func(route rate.Share) queue.Route {
		return queue.Route{Rate: clamped(route.Rate), Servers: each(route.Columns, func(j int) int { return y.Code.Placement[j] })}
	})
	report := queue.Run(model)
	answer.Routes, answer.Requests, answer.Duration, answer.Latency = shares(routes), requests, rounded(report.Duration), latency(report, routes, y.Code.K())
	for server, q := range report.Servers {
		offered := new(big.Rat)
		if loads[server].Sign() > 0 {
			offered.Quo(loads[server], y.Capacity[server])
		}
		answer.Servers = append(answer.Servers, api.Queue{Offered: offered.RatString(), Utilisation: rounded(q.Utilisation), MeanLength: rounded(q.MeanLength), Lengths: q.Lengths})
	}
	answer.Timeline = each(report.Timeline, func(e queue.Request) api.Arrival {
		return api.Arrival{Time: rounded(e.Time), Route: e.Route + 1, Done: each(e.Done, rounded)}
	})
	return answer, nil
}

// clamped keeps times and their ratios finite.
func clamped(value *big.Rat) float64 { return min(max(exact.Float(value), 1e-120), 1e120) }

// rounded keeps six digits, which also hides any last-bit difference between hosts.
func rounded(x float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 5, 64), 64)
	return short
}

func latency(report queue.Report, routes []rate.Share, k int) api.Latency {
	l := api.Latency{ByObject: make([]*float64, k)}
	if len(report.Latencies) == 0 {
		return l
	}
	total, totals, counts := 0.0, make([]float64, k), make([]int, k)
	for i, route := range routes {
		total += report.RouteTotal[i]
		totals[route.Object] += report.RouteTotal[i]
		counts[route.Object] += report.RouteCount[i]
	}
	for object, count := range counts {
		if count > 0 {
			l.ByObject[object] = new(rounded(totals[object] / float64(count)))
		}
	}
	percentile := func(p int) float64 { return rounded(report.Latencies[len(report.Latencies)*p/100]) }
	l.Mean, l.Median, l.P95, l.P99 = rounded(total/float64(len(report.Latencies))), percentile(50), percentile(95), percentile(99)
	return l
}
