package symmetry

import (
	"encoding/binary"
	"slices"

	"github.com/srr/srr/internal/ground/work"
)

// graph has nodes for the axes, objects, columns, servers and lists, in that order.
type graph struct {
	// Each of these is the first node of its sort.
	objects, columns, servers, lists int
	// An automorphism keeps each node's kind.
	kinds      []int
	neighbours [][]int32
	edges      int
	// listed holds the key of every list.
	listed map[string]bool
}

func (g *graph) join(a, b int) {
	g.neighbours[a], g.neighbours[b] = append(g.neighbours[a], int32(b)), append(g.neighbours[b], int32(a))
	g.edges++
}

// pin gives a node a kind of its own.
func (g *graph) pin(node int) { g.kinds[node] = -1 - node }

// addList joins an object to some columns, if there are any, through a new node.
func (g *graph) addList(object, value int, columns []int) {
	if len(columns) == 0 {
		return
	}
	node := len(g.kinds)
	g.kinds, g.neighbours = append(g.kinds, g.lists+1+value), append(g.neighbours, nil)
	g.join(node, g.objects+object)
	for _, j := range columns {
		g.join(node, g.columns+j)
	}
}

// keyOf is the same for two lists of one kind on the same nodes. A nil image moves nothing.
func (g *graph) keyOf(list int, image []int) string {
	nodes := slices.Clone(g.neighbours[list])
	if image != nil {
		for i, node := range nodes {
			nodes[i] = int32(image[node])
		}
		slices.Sort(nodes)
	}
	key := binary.AppendUvarint(nil, uint64(g.kinds[list]))
	for _, node := range nodes {
		key = binary.AppendUvarint(key, uint64(node))
	}
	return string(key)
}

// keeps reports whether a permutation of the nodes before the lists extends to an automorphism.
func (g *graph) keeps(image []int, budget *work.Budget) bool {
	budget.Spend(int64(4 * g.lists))
	for node, to := range image {
		if g.kinds[node] != g.kinds[to] || len(g.neighbours[node]) != len(g.neighbours[to]) {
			return false
		}
		// An object's axis and a column's server are their first neighbours.
		if near := g.neighbours[node]; node >= g.objects && node < g.servers && len(near) > 0 && int(near[0]) < g.lists && image[near[0]] != int(g.neighbours[to][0]) {
			return false
		}
	}
	for list := g.lists; list < len(g.kinds); list++ {
		budget.Spend(int64(50 + 20*len(g.neighbours[list])))
		if !g.listed[g.keyOf(list, image)] {
			return false
		}
	}
	return true
}

// A colouring gives two nodes the same number if nothing has yet told them apart. The numbers are
// hashes, which only guide the search.
type colouring []uint64

func scramble(x uint64) uint64 {
	x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
	return x ^ x>>32
}

// refine splits colours by the colours of the neighbours, until that tells no more nodes apart.
func (g *graph) refine(c colouring, budget *work.Budget) colouring {
	for count := 0; budget.Spend(int64(2*g.edges + 10*len(c) + 60*g.lists)); {
		// The lists go first, so that one round carries colours between objects and columns.
		for node := len(c) - 1; node >= g.lists; node-- {
			c[node] = g.recolour(c, node)
		}
		next := make(colouring, g.lists)
		for node := range next {
			next[node] = g.recolour(c, node)
		}
		copy(c, next)
		slices.Sort(next)
		before := count
		if count = len(slices.Compact(next)); count == before || count == g.lists {
			break
		}
	}
	return c
}

func (g *graph) recolour(c colouring, node int) uint64 {
	sum := scramble(c[node] + 1)
	for _, near := range g.neighbours[node] {
		sum += c[near]
	}
	return scramble(sum)
}

// single gives one node a colour of its own, and refines the rest.
func (g *graph) single(c colouring, node int, budget *work.Budget) colouring {
	c = slices.Clone(c)
	c[node] = scramble(^c[node])
	return g.refine(c, budget)
}

// cell lists the nodes before the lists that have a colour.
func (g *graph) cell(c colouring, colour uint64) (nodes []int) {
	for node, own := range c[:g.lists] {
		if own == colour {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// automorphisms returns generators for the permutations that the graph allows of its first nodes.
//
// It singles those nodes out one after another. Then, from the last to the first, it tries to take
// each to the others of its colour while the earlier ones stay: a chain of stabilisers.
func (g *graph) automorphisms(first int, budget *work.Budget) (found [][]int) {
	c := make(colouring, len(g.kinds))
	g.listed = map[string]bool{}
	for node, kind := range g.kinds {
		c[node] = scramble(uint64(kind))
		if node >= g.lists {
			g.listed[g.keyOf(node, nil)] = true
		}
	}
	budget.Spend(int64(20 * g.edges))
	chain, singled := []colouring{g.refine(c, budget)}, []int{}
	for node := 0; node < first && budget.Spend(int64(g.lists)); node++ {
		if c := chain[len(singled)]; len(g.cell(c, c[node])) > 1 {
			chain, singled = append(chain, g.single(c, node, budget)), append(singled, node)
		}
	}
	orbits := Orbits(g.lists)
	for level, node := range slices.Backward(singled) {
		for _, to := range g.cell(chain[level], chain[level][node]) {
			if orbits[to] != to || to == node || budget.Exhausted() {
				continue
			}
			if image := g.match(chain[level+1], g.single(chain[level], to, budget), budget); image != nil {
				found = append(found, image)
				orbits = Orbits(g.lists, found...)
				budget.Spend(int64(g.lists * len(found)))
			}
		}
	}
	return found
}

// match seeks an automorphism that takes one colouring to another. It first tries the permutation
// that moves the fewest nodes, so that interchangeable things come out as exchanges of two.
func (g *graph) match(from, to colouring, budget *work.Budget) []int {
	if !budget.Spend(int64(100 * g.lists)) {
		return nil
	}
	image, arrivals, sizes := make([]int, g.lists), map[uint64][]int{}, map[uint64]int{}
	for node := range image {
		sizes[from[node]]++
		if from[node] != to[node] {
			arrivals[to[node]] = append(arrivals[to[node]], node)
		}
	}
	for node := range image {
		image[node] = node
		if colour := from[node]; colour != to[node] {
			if len(arrivals[colour]) == 0 {
				return nil
			}
			image[node], arrivals[colour] = arrivals[colour][0], arrivals[colour][1:]
		}
	}
	if g.keeps(image, budget) {
		return image
	}
	node := slices.IndexFunc(from[:g.lists], func(colour uint64) bool { return sizes[colour] > 1 })
	if node < 0 {
		return nil
	}
	next := g.single(from, node, budget)
	others := slices.DeleteFunc(g.cell(to, from[node]), func(other int) bool { return other == image[node] })
	for _, other := range slices.Insert(others, 0, image[node]) {
		if found := g.match(next, g.single(to, other, budget), budget); found != nil || budget.Exhausted() {
			return found
		}
	}
	return nil
}
