package sets

import (
	"math/big"
	"slices"
)

// Where every column is a copy of one object or the XOR of two, the block is a graph. Its vertices
// are the objects and a ground. A pair is an edge between its objects, and a copy is an edge to the
// ground. Columns add up to an object exactly if they hold a path from it to the ground.

// asGraph returns the ends of each column, where the ground is the last vertex, or nil for no graph.
func (b *block) asGraph() [][2]int {
	ground := len(b.rows)
	if !b.binary && ground > 1 {
		return nil
	}
	edges := make([][2]int, len(b.columns))
	for j := range edges {
		edges[j] = [2]int{ground, ground}
	}
	for object, row := range b.rows {
		for j, entry := range row {
			switch {
			case entry == 0:
			case edges[j][0] == ground:
				edges[j][0] = object
			case edges[j][1] == ground:
				edges[j][1] = object
			default:
				return nil
			}
		}
	}
	return edges
}

// route is a column, and the rest of the way to the ground.
type route struct {
	column, length int
	rest           *route
	cost           *big.Int
}

// shortestRoutes returns each vertex's cheapest route of at most maxSize columns, or nil. After h
// passes over the edges, it has those of at most h.
func (r *round) shortestRoutes() []*route {
	best := make([]*route, len(r.rows)+1)
	best[len(r.rows)] = &route{cost: new(big.Int)}
	for length, improved := 1, true; length <= r.maxSize && improved; length++ {
		before := slices.Clone(best)
		improved = false
		for j, ends := range r.edges {
			for side, vertex := range ends {
				// A shorter route has been extended already.
				rest := before[ends[1-side]]
				if rest == nil || rest.length != length-1 {
					continue
				}
				cost := new(big.Int).Add(rest.cost, r.prices[j])
				if best[vertex] == nil || cost.Cmp(best[vertex].cost) < 0 {
					best[vertex], improved = &route{j, length, rest, cost}, true
				}
			}
		}
		r.budget.Spend(int64(8 * len(r.edges)))
	}
	return best
}

// columns lists a route's columns in order, or gives nil for none.
func (r *route) columns() []int {
	var set []int
	for ; r != nil && r.rest != nil; r = r.rest {
		set = append(set, r.column)
	}
	slices.Sort(set)
	return set
}
