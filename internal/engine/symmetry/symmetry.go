// Package symmetry finds the permutations of objects, columns and servers that keep a question as it is.
//
// It writes the question as a graph, in which an object is joined to lists of columns that determine
// its recovery sets, and searches for that graph's automorphisms. Each is checked edge by edge.
// Missing one only makes the group smaller, so the search may stop at any time.
package symmetry

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/recovery"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Question is a system, and the objects in play: those with a rate, and those on an axis.
type Question struct {
	Code       *code.Code
	Capacity   []*big.Rat
	MaxSetSize int
	Rates      []*big.Rat
	// Axes are disjoint lists of objects.
	Axes [][]int
}

// Symmetry has the image of each axis, object, column and server. It keeps the capacities and the
// rates, and takes the recovery sets of an object in play, on the servers that are up, to those of its image.
type Symmetry struct{ Axes, Objects, Columns, Servers []int }

// KeepsAxes reports whether every axis is its own image.
func (s Symmetry) KeepsAxes() bool { return slices.IsSorted(s.Axes) }

// mostSteps is some tenths of a second, which reaches the longest Reed–Muller codes.
const mostSteps = 400_000_000

// OfAxes returns symmetries that generate all the permutations of the axes that it can find.
func OfAxes(q Question, budget *work.Budget) []Symmetry { return find(q, false, budget) }

// All is OfAxes, with generators for the symmetries that keep every axis too.
func All(q Question, budget *work.Budget) []Symmetry { return find(q, true, budget) }

func find(q Question, all bool, budget *work.Budget) []Symmetry {
	if q.Code.Stripes != nil {
		return nil
	}
	budget = budget.Part(mostSteps)
	g := newGraph(q)
	if !g.joinFloors(q) && !g.joinSets(q, budget.Part(budget.Left()/2)) && !g.joinEntries(q, budget) {
		return nil
	}
	moved := g.objects
	if all {
		moved = g.lists
	}
	var found []Symmetry
	for _, image := range g.automorphisms(moved, budget) {
		part := func(from, to int) (images []int) {
			for _, node := range image[from:to] {
				images = append(images, node-from)
			}
			return images
		}
		found = append(found, Symmetry{part(0, g.objects), part(g.objects, g.columns), part(g.columns, g.servers), part(g.servers, g.lists)})
	}
	return found
}

// newGraph has the axes, objects, columns and servers, and as yet no lists.
func newGraph(q Question) *graph {
	g := &graph{objects: len(q.Axes)}
	g.columns = g.objects + q.Code.K()
	g.servers = g.columns + q.Code.N()
	g.lists = g.servers + len(q.Capacity)
	g.kinds, g.neighbours = make([]int, g.lists), make([][]int32, g.lists)
	kinds := map[string]int{}
	label := func(node int, kind string) {
		if kinds[kind] == 0 {
			kinds[kind] = len(kinds) + 1
		}
		g.kinds[node] = kinds[kind]
	}
	for axis, members := range q.Axes {
		for _, object := range members {
			g.join(axis, g.objects+object)
		}
	}
	for object, rate := range q.Rates {
		label(g.objects+object, "rate "+exact.String(rate))
	}
	for j, server := range q.Code.Placement {
		label(g.columns+j, "column")
		g.join(g.columns+j, g.servers+server)
	}
	for server, capacity := range q.Capacity {
		label(g.servers+server, "capacity "+exact.String(capacity))
		if g.neighbours[g.servers+server] == nil {
			g.pin(g.servers + server)
		}
	}
	return g
}

// joinFloors describes a code that is MDS by construction, where only an object's own copy tells it from the rest.
func (g *graph) joinFloors(q Question) bool {
	hints := q.Code.Hints
	if hints == nil || !hints.Floor(0).Attained {
		return false
	}
	for object := range q.Code.K() {
		g.addList(object, 0, hints.Floor(object).First)
	}
	return true
}

// Listing finds the symmetries that no matrix shows, as in a pasted MDS code. Past these sizes it is not worth its time.
const mostSets, mostCrowdedColumns = 20_000, 16

// joinSets describes the objects in play by all their recovery sets, if those are few.
func (g *graph) joinSets(q Question, budget *work.Budget) bool {
	if hints := q.Code.Hints; hints != nil && hints.Crowded() && q.Code.N() > mostCrowdedColumns {
		return false
	}
	finder := recovery.NewFinderWithout(q.Code, q.MaxSetSize, func(server int) bool { return q.Capacity[server].Sign() == 0 })
	if !budget.Spend(finder.SetupSteps()) {
		return false
	}
	inPlay, room := slices.Concat(slices.Concat(q.Axes...), exact.Support(q.Rates)), mostSets
	sets := map[int][][]int{}
	for i, object := range inPlay {
		listing := finder.List(object, 0, room/(len(inPlay)-i)*2, budget.Part(budget.Left()/int64(len(inPlay)-i)))
		if room -= len(listing.Page); room < 0 || !listing.Complete || listing.Total().Cmp(big.NewInt(int64(len(listing.Page)))) != 0 {
			return false
		}
		sets[object] = listing.Page
	}
	for object := range q.Code.K() {
		if _, found := sets[object]; !found {
			g.pin(g.objects + object)
		}
		for _, set := range sets[object] {
			g.addList(object, 0, set)
		}
	}
	return true
}

// joinEntries describes each object by the columns in which its row has each value. A multiple of a
// plain sum counts as that sum, since scaling a column changes no span.
func (g *graph) joinEntries(q Question, budget *work.Budget) bool {
	if !budget.Spend(int64(4 * q.Code.K() * q.Code.N())) {
		return false
	}
	last, mixed := make([]byte, q.Code.N()), make([]bool, q.Code.N())
	for _, row := range q.Code.Rows {
		for j, entry := range row {
			if entry != 0 {
				mixed[j] = mixed[j] || last[j] != 0 && last[j] != entry
				last[j] = entry
			}
		}
	}
	byValue := make([][]int, q.Code.Field.Q)
	for object, row := range q.Code.Rows {
		clear(byValue)
		for j, entry := range row {
			if !mixed[j] {
				entry = min(entry, 1)
			}
			if entry != 0 {
				byValue[entry] = append(byValue[entry], j)
			}
		}
		for value, columns := range byValue {
			g.addList(object, value, columns)
		}
	}
	return true
}

// Orbits numbers each of count things by the least member of its orbit under some permutations.
func Orbits(count int, permutations ...[]int) []int {
	least := slices.Repeat([]int{-1}, count)
	for first := range least {
		if least[first] >= 0 {
			continue
		}
		least[first] = first
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			for _, p := range permutations {
				if next := p[queue[0]]; least[next] < 0 {
					least[next], queue = first, append(queue, next)
				}
			}
		}
	}
	return least
}
