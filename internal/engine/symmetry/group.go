package symmetry

import (
	"maps"
	"math/big"
	"slices"
)

// A move rearranges a list that has a number for each axis, and perhaps then one for each server:
// place i gets what was at move[i].
type move []int

func rearranged[T any](values []T, by move) []T {
	moved := make([]T, len(values))
	for i := range moved {
		moved[i] = values[by[i]]
	}
	return moved
}

// Group is the symmetries as they act on the axes. Each is a shuffle within the classes, after one
// of a few moves that keep the order within every class.
type Group struct {
	Generators []Symmetry
	// Classes divides the axes into those that are interchangeable: any two can be exchanged alone.
	Classes [][]int

	axes       int
	generators []move
	swaps      map[[2]int]move
	moves      []move
}

// mostMoves is 7!, for the variables of a Reed–Muller code whose objects still fit the limit on axes.
const mostMoves = 5040

// OnAxes returns the group of as many of some symmetries as keep its moves few, or nil if they move no axis.
func OnAxes(symmetries []Symmetry) (group *Group) {
	var kept []Symmetry
	// The exchanges go first, since they add no moves.
	for _, exchanges := range []bool{true, false} {
		for _, s := range symmetries {
			if s.KeepsAxes() || exchanges != (len(displaced(s.Axes)) == 2) {
				continue
			}
			if exchanges {
				kept = append(kept, s)
			} else if larger := newGroup(append(slices.Clone(kept), s)); larger != nil {
				group, kept = larger, larger.Generators
			}
		}
	}
	if group == nil && kept != nil {
		return newGroup(kept)
	}
	return group
}

func displaced(image []int) (moved []int) {
	for i, to := range image {
		if to != i {
			moved = append(moved, i)
		}
	}
	return moved
}

func newGroup(generators []Symmetry) *Group {
	g := &Group{Generators: generators, axes: len(generators[0].Axes)}
	for _, s := range generators {
		m := slices.Clone(s.Axes)
		for _, server := range s.Servers {
			m = append(m, g.axes+server)
		}
		g.generators = append(g.generators, m)
	}
	g.findClasses()
	places := Orbits(g.axes)
	descending := slices.Clone(places)
	slices.Reverse(descending)
	g.moves = g.closure(places, mostMoves, func(m move) move { return g.sorted(descending, m) })
	if g.moves == nil {
		return nil
	}
	return g
}

// findClasses collects the exchanges of two axes among the generators, and their conjugates.
func (g *Group) findClasses() {
	g.swaps = map[[2]int]move{}
	for queue := slices.Clone(g.generators); len(queue) > 0; queue = queue[1:] {
		swap := queue[0]
		pair := displaced(swap[:g.axes])
		if len(pair) != 2 || g.swaps[[2]int(pair)] != nil {
			continue
		}
		g.swaps[[2]int(pair)] = swap
		for _, by := range g.generators {
			conjugate := make(move, len(swap))
			for i := range swap {
				conjugate[by[i]] = by[swap[i]]
			}
			queue = append(queue, conjugate)
		}
	}
	for axis := range g.axes {
		if at := slices.IndexFunc(g.Classes, func(class []int) bool { return g.swaps[[2]int{class[0], axis}] != nil }); at >= 0 {
			g.Classes[at] = append(g.Classes[at], axis)
		} else {
			g.Classes = append(g.Classes, []int{axis})
		}
	}
}

// sorted follows a move by the exchanges that make some ranks descend within each class.
func (g *Group) sorted(ranks []int, m move) move {
	for _, class := range g.Classes {
		for i, axis := range class {
			if top := slices.MaxFunc(class[i:], func(a, b int) int { return ranks[m[a]] - ranks[m[b]] }); top != axis {
				m = rearranged(m, g.swaps[[2]int{axis, top}])
			}
		}
	}
	return m
}

// closure returns one move for each image of some ranks, after each is put in a normal form, or nil if there are too many.
func (g *Group) closure(ranks []int, most int, normal func(move) move) []move {
	moves := []move{normal(Orbits(len(g.generators[0])))}
	seen := map[string]bool{g.key(ranks, moves[0]): true}
	for i := 0; i < len(moves); i++ {
		for _, by := range g.generators {
			next := normal(rearranged(moves[i], by))
			if key := g.key(ranks, next); !seen[key] {
				seen[key], moves = true, append(moves, next)
			}
		}
		if len(moves) > most {
			return nil
		}
	}
	return moves
}

func (g *Group) key(ranks []int, m move) string {
	key := make([]byte, g.axes)
	for i := range key {
		key[i] = byte(ranks[m[i]])
	}
	return string(key)
}

// ranksOf replaces the numbers of the axes by small integers in the same order.
func (g *Group) ranksOf(values []*big.Rat) []int {
	ordered, ranks := slices.SortedFunc(slices.Values(values[:g.axes]), (*big.Rat).Cmp), make([]int, g.axes)
	for i := range ranks {
		ranks[i], _ = slices.BinarySearchFunc(ordered, values[i], (*big.Rat).Cmp)
	}
	return ranks
}

// Sorted lists the images of some values that descend within each class, the greatest first.
// The values are those of the axes, and perhaps then those of the servers.
func (g *Group) Sorted(values []*big.Rat) (images [][]*big.Rat) {
	ranks, byKey := g.ranksOf(values), map[string]move{}
	for _, m := range g.moves {
		m = g.sorted(ranks, m)
		if key := g.key(ranks, m); byKey[key] == nil {
			byKey[key] = m
		}
	}
	for _, key := range slices.Backward(slices.Sorted(maps.Keys(byKey))) {
		images = append(images, rearranged(values, byKey[key]))
	}
	return images
}

// Count is the number of different images that the values of the axes have.
func (g *Group) Count(values []*big.Rat) *big.Int {
	count, ranks := big.NewInt(int64(len(g.Sorted(values)))), g.ranksOf(values)
	for _, class := range g.Classes {
		equal := map[int]int64{}
		for i, axis := range class {
			equal[ranks[axis]]++
			count.Mul(count, big.NewInt(int64(i+1))).Quo(count, big.NewInt(equal[ranks[axis]]))
		}
	}
	return count
}

// Order is the number of permutations of the axes.
func (g *Group) Order() *big.Int {
	order := big.NewInt(int64(len(g.moves)))
	for _, class := range g.Classes {
		order.Mul(order, new(big.Int).MulRange(1, int64(len(class))))
	}
	return order
}

// Images lists one image of some values for each that the axes have. Count says how many that is.
func (g *Group) Images(values []*big.Rat) (images [][]*big.Rat) {
	const noLimit = 1 << 30
	for _, m := range g.closure(g.ranksOf(values), noLimit, func(m move) move { return m }) {
		images = append(images, rearranged(values, m))
	}
	return images
}

// Walls lists pairs of axes. The points at which the first of each pair is at least the second form
// a chamber: its images cover space, and overlap only on their boundaries.
//
// Within a class the axes descend. The first axis of a class is also the greatest of those that a
// move can put in its place, among the moves that leave the earlier classes where they are.
func (g *Group) Walls() (walls [][2]int) {
	moves := slices.Clone(g.moves)
	for _, class := range g.Classes {
		for i := 1; i < len(class); i++ {
			walls = append(walls, [2]int{class[i-1], class[i]})
		}
		first := class[0]
		for _, m := range moves {
			if wall := [2]int{first, m[first]}; m[first] != first && !slices.Contains(walls, wall) {
				walls = append(walls, wall)
			}
		}
		moves = slices.DeleteFunc(moves, func(m move) bool { return m[first] != first })
	}
	return walls
}
