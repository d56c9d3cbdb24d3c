package op

import (
	"cmp"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/queue"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

const defaultRequests, defaultTimeline = 20_000, 200

// A run may have fewRequests at any effort.
const fewRequests = 1000

func (s Session) simulate(r api.SimulateRequest) (*api.SimulateAnswer, error) {
	q, err := s.readCheck(api.CheckRequest{System: r.System, Demand: r.Demand, Objective: r.Objective})
	service, serviceErr := readChoice("service", r.Service, "exponential", "fixed")
	requests, requestsErr := readCount("requests", new(cmp.Or(r.Requests, defaultRequests)), 0, limit.Requests)
	recorded, timelineErr := readCount("timeline", r.Timeline, defaultTimeline, limit.TimelineRequests)
	if err := cmp.Or(err, serviceErr, requestsErr, timelineErr); err != nil {
		return nil, err
	}
	allowed := q.budget.Left()
	routing := q.solver().Route(q.demand, q.fewestReads, q.budget)
	traffic := queue.Traffic{System: q.System, Routes: routing.Routes}
	answer := &api.SimulateAnswer{Dropped: toOne(routing.Lost), Unsettled: toOne(routing.Unsettled), Routes: shares(routing.Routes)}
	if routing.Scale != nil {
		steps := traffic.StepsPerRequest()
		affordable := max(allowed/steps, fewRequests)
		if int64(requests) > affordable && r.Requests != 0 {
			return nil, &fault.Error{Code: fault.LimitExceeded, Field: "requests", Message: "the effort allows at most " + strconv.FormatInt(affordable, 10) + " requests here"}
		}
		if r.Requests == 0 {
			affordable = min(affordable, max(s.account.Left()/4/steps, 1))
		}
		answer.Scale, answer.Requests = new(bracket(*routing.Scale)), int(min(int64(requests), affordable))
		s.account.Charge(int64(answer.Requests) * 2 * steps)
		s.account.WriteFractions(min(recorded, answer.Requests) * int(steps) / 24)
	}
	s.account.Write(len(q.Capacity) * queue.Samples)
	model := traffic.Model()
	model.FixedService, model.Seed, model.Requests, model.Recorded = service == "fixed", uint64(r.Seed), answer.Requests, recorded
	report := queue.Run(model)
	answer.Duration, answer.Latency = rounded(report.Duration), latency(traffic, report)
	for server, offered := range traffic.Offered() {
		did := report.Servers[server]
		answer.Servers = append(answer.Servers, api.Queue{Offered: offered.RatString(), Utilisation: rounded(did.Utilisation), MeanLength: rounded(did.MeanLength), Lengths: did.Lengths})
	}
	answer.Timeline = each(report.Timeline, func(e queue.Request) api.Arrival {
		return api.Arrival{Time: rounded(e.Time), Route: e.Route + 1, Done: each(e.Done, rounded)}
	})
	return answer, nil
}

// rounded keeps six digits, which also hides any last-bit difference between hosts.
func rounded(x float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 5, 64), 64)
	return short
}

func latency(traffic queue.Traffic, report queue.Report) api.Latency {
	l := api.Latency{ByObject: make([]*float64, traffic.System.Code.K())}
	if len(report.Latencies) == 0 {
		return l
	}
	overall, byObject := traffic.MeanLatency(report)
	for object, mean := range byObject {
		l.ByObject[object] = new(rounded(mean))
	}
	l.Mean, l.Median, l.P95, l.P99 = rounded(overall), rounded(report.Percentile(50)), rounded(report.Percentile(95)), rounded(report.Percentile(99))
	return l
}
