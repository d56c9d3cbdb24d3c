package shape

import (
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Group is the permutations of the coordinates that some generators give.
type Group struct {
	Generators [][]int
	// Classes divides the coordinates so that the group has every shuffle within a class.
	Classes [][]int
	// steady is the members that keep the order within each class. Every member is one of them, and then a shuffle.
	steady [][]int
	budget *work.Budget
}

// mostSteady bounds the memory and the work of a group.
const mostSteady = 50_000

// NewGroup returns nil if the group is too large for its budget.
func NewGroup(dimension int, generators [][]int, budget *work.Budget) *Group {
	g := &Group{Generators: generators, budget: budget}
	g.divide(dimension)
	identity := make([]int, dimension)
	for i := range identity {
		identity[i] = i
	}
	seen := map[string]bool{}
	for queue := [][]int{identity}; len(queue) > 0; queue = queue[1:] {
		member := shuffled(g.Classes, queue[0], func(a, b int) int { return a - b })
		key := make([]byte, dimension)
		for i, from := range member {
			key[i] = byte(from)
		}
		if seen[string(key)] {
			continue
		}
		seen[string(key)], g.steady = true, append(g.steady, member)
		for _, generator := range generators {
			queue = append(queue, Moved(member, generator))
		}
		if len(g.steady) > mostSteady || !budget.Spend(int64(50*dimension*len(generators))) {
			return nil
		}
	}
	return g
}

// divide joins two coordinates if a generator exchanges just those, and then the images of any two that are joined.
func (g *Group) divide(dimension int) {
	var pairs [][2]int
	for _, generator := range g.Generators {
		var displaced []int
		for i, image := range generator {
			if image != i {
				displaced = append(displaced, i)
			}
		}
		if len(displaced) == 2 {
			pairs = append(pairs, [2]int(displaced))
		}
	}
	joined := map[[2]int]bool{}
	for ; len(pairs) > 0; pairs = pairs[1:] {
		if a, b := pairs[0][0], pairs[0][1]; !joined[[2]int{a, b}] {
			joined[[2]int{a, b}], joined[[2]int{b, a}] = true, true
			for _, generator := range g.Generators {
				pairs = append(pairs, [2]int{generator[a], generator[b]})
			}
		}
	}
	for i := range dimension {
		at := slices.IndexFunc(g.Classes, func(class []int) bool { return joined[[2]int{class[0], i}] })
		if at < 0 {
			at, g.Classes = len(g.Classes), append(g.Classes, nil)
		}
		g.Classes[at] = append(g.Classes[at], i)
	}
}

// Moved returns the values with that of place from[i] at place i.
func Moved[T any](values []T, from []int) []T {
	moved := make([]T, len(from))
	for i := range moved {
		moved[i] = values[from[i]]
	}
	return moved
}

// shuffled sorts the values of each class.
func shuffled[T any](classes [][]int, values []T, compare func(a, b T) int) []T {
	values = slices.Clone(values)
	for _, class := range classes {
		if len(class) == 1 {
			continue
		}
		for i, value := range slices.SortedFunc(slices.Values(Moved(values, class)), compare) {
			values[class[i]] = value
		}
	}
	return values
}

// Descending lists the different images of a vector that descend within each class.
func (g *Group) Descending(vector []*big.Rat) [][]*big.Rat {
	// Small numbers in the same order are quicker to move and to compare.
	values := slices.CompactFunc(slices.SortedFunc(slices.Values(vector), (*big.Rat).Cmp), func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	ranks := make([]int, len(vector))
	for i, x := range vector {
		ranks[i], _ = slices.BinarySearchFunc(values, x, (*big.Rat).Cmp)
	}
	var images [][]int
	for _, member := range g.steady {
		images = append(images, shuffled(g.Classes, Moved(ranks, member), func(a, b int) int { return b - a }))
	}
	g.budget.Spend(int64((500 + 20*len(images)) * len(vector)))
	slices.SortFunc(images, slices.Compare)
	var vectors [][]*big.Rat
	for _, image := range slices.CompactFunc(images, slices.Equal) {
		vectors = append(vectors, Moved(values, image))
	}
	return vectors
}

// Name is the same for two vectors just if one is an image of the other.
func (g *Group) Name(vector []*big.Rat) string {
	return strings.Join(exact.Strings(g.Descending(vector)[0]), " ")
}

// Count is the number of a vector's images: those that descend, times the different shuffles of each.
func (g *Group) Count(vector []*big.Rat) *big.Int {
	images := g.Descending(vector)
	count := big.NewInt(int64(len(images)))
	for _, class := range g.Classes {
		values, run := Moved(images[0], class), int64(0)
		for i := range values {
			if run++; i > 0 && values[i].Cmp(values[i-1]) != 0 {
				run = 1
			}
			count.Mul(count, big.NewInt(int64(i+1))).Quo(count, big.NewInt(run))
		}
	}
	return count
}

// Chamber returns a part of the orthant that holds just one image of a point whose coordinates all
// differ. For each coordinate in turn, it asks that this be the greatest of those that can take its
// place while the earlier ones stay.
func (g *Group) Chamber() *Polytope {
	dimension := len(g.steady[0])
	p, members := Orthant(dimension, g.budget), slices.Clone(g.steady)
	wall := func(greater, lesser int) {
		a := exact.Unit(lesser, dimension)
		a[greater] = exact.Int(-1)
		p.Cut(a, new(big.Rat))
	}
	for _, class := range g.Classes {
		for i := range len(class) - 1 {
			wall(class[i], class[i+1])
		}
		rivals := map[int]bool{class[0]: true}
		for _, member := range members {
			if rival := member[class[0]]; !rivals[rival] {
				rivals[rival] = true
				wall(class[0], rival)
			}
		}
		members = slices.DeleteFunc(members, func(member []int) bool { return member[class[0]] != class[0] })
	}
	return p
}

// Order is the number of the group's members, and so of the chamber's images.
func (g *Group) Order() *big.Int {
	distinct := make([]*big.Rat, len(g.steady[0]))
	for i := range distinct {
		distinct[i] = exact.Int(i)
	}
	return g.Count(distinct)
}
