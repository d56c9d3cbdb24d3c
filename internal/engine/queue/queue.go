// Package queue simulates fork-join queues. Requests arrive in Poisson streams, one for each route.
// A request puts one read on the queue of each server of its route, and is done when the last read is.
// Servers work first come, first served, so each read's end is known when it arrives (Lindley's recursion).
package queue

import (
	"math/rand/v2"
	"slices"
)

// Route is a stream of requests. Servers lists a server once for each read.
type Route struct {
	Rate    float64
	Servers []int
}

// Model is what to simulate. Every route has a positive rate and uses servers of positive capacity.
type Model struct {
	Routes   []Route
	Capacity []float64
	// FixedService makes each read take exactly 1/capacity, instead of an exponential time with that mean.
	FixedService bool
	Seed         uint64
	Requests     int
	// Recorded is how many of the first requests go into the timeline.
	Recorded int
}

// Samples is the number of equal intervals at whose ends the queues are measured.
const Samples = 100

// Request is one arrival, with the end of each of its reads.
type Request struct {
	Time  float64
	Route int
	Done  []float64
}

// Server is what one server did, up to the last arrival. Lengths count the read in service.
type Server struct {
	Utilisation, MeanLength float64
	Lengths                 []int
}

// Report is the outcome of a run.
type Report struct {
	Duration float64
	Servers  []Server
	// Latencies has every request's time in the system, ascending. RouteTotal sums them by route.
	Latencies  []float64
	RouteTotal []float64
	RouteCount []int
	Timeline   []Request
}

// Run gives the same report for the same model.
func Run(m Model) Report {
	cumulative, total := make([]float64, len(m.Routes)), 0.0
	for i, route := range m.Routes {
		total += route.Rate
		cumulative[i] = total
	}
	// Arrivals have a stream of their own, which is run twice: the end of the run must be known first.
	r := Report{Servers: make([]Server, len(m.Capacity)), RouteTotal: make([]float64, len(m.Routes)), RouteCount: make([]int, len(m.Routes))}
	arrivals := rand.New(rand.NewPCG(m.Seed, 1))
	for range m.Requests {
		r.Duration += arrivals.ExpFloat64() / total
	}
	arrivals = rand.New(rand.NewPCG(m.Seed, 1))
	chance, freeAt, now := rand.New(rand.NewPCG(m.Seed, 2)), make([]float64, len(m.Capacity)), 0.0
	for s := range r.Servers {
		r.Servers[s].Lengths = make([]int, Samples+1)
	}
	for range m.Requests {
		now += arrivals.ExpFloat64() / total
		request, last := Request{Time: now}, now
		request.Route, _ = slices.BinarySearch(cumulative, float64(chance.Float64()*total))
		for _, s := range m.Routes[request.Route].Servers {
			service := 1.0
			if !m.FixedService {
				service = chance.ExpFloat64()
			}
			start := max(now, freeAt[s])
			freeAt[s] = start + service/m.Capacity[s]
			r.Servers[s].record(now/r.Duration, start/r.Duration, freeAt[s]/r.Duration)
			last = max(last, freeAt[s])
			if len(r.Timeline) < m.Recorded {
				request.Done = append(request.Done, freeAt[s])
			}
		}
		r.Latencies = append(r.Latencies, last-now)
		r.RouteTotal[request.Route] += last - now
		r.RouteCount[request.Route]++
		if len(r.Timeline) < m.Recorded {
			r.Timeline = append(r.Timeline, request)
		}
	}
	for s := range r.Servers {
		lengths := r.Servers[s].Lengths
		for i := 1; i < Samples; i++ {
			lengths[i] += lengths[i-1]
		}
		r.Servers[s].Lengths = lengths[:Samples]
	}
	slices.Sort(r.Latencies)
	return r
}

// record takes the times of a read as fractions of the run. Lengths holds differences until the run ends.
func (s *Server) record(arrival, start, end float64) {
	s.Utilisation += min(end, 1) - min(start, 1)
	s.MeanLength += min(end, 1) - arrival
	s.Lengths[min(int(arrival*Samples), Samples-1)]++
	s.Lengths[int(min(end, 1)*Samples)]--
}
