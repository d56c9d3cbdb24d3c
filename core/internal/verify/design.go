package verify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/exact"
)

// Design audits an answer of design. No demand is zero, and build gives the system of a matrix on unit servers.
func (a *Audit) Design(f *field.Field, demands [][]*big.Rat, build func(rows [][]int) (System, error)) {
	servers, generator, proof := a.answer.field("servers"), a.answer.field("generator"), a.answer.field("proof")
	lower, upper, k := servers.field("lower").integer(), servers.field("upper").integer(), len(demands[0])
	designed, err := build(decode[[][]int](generator, "rows of whole numbers"))
	if err != nil || len(designed.Objects) != k || len(designed.Placement) != upper || lower > upper {
		a.fail("the generator must have a row for each of the %d objects and servers.upper columns, and servers its ends in order", k)
		return
	}
	y := a.open(designed)
	for _, demand := range demands {
		y.withstands(generator, demand, Failures{})
	}
	if family := a.answer.field("family"); family.given() && !y.isOf(family.text()) {
		a.fail("the generator is not of the family %s", family.text())
	}
	if !proof.given() {
		a.doubt(servers.field("lower"), "the proof that fewer servers are too few is not in the answer, which leaves out a large one")
		return
	}
	// Scaling a column changes no span, so each server may be taken to store one of these points.
	points := make([][]int, k)
	for value, end := 1, new(big.Int).Exp(big.NewInt(int64(f.Q)), big.NewInt(int64(k)), nil).Int64(); int64(value) < end; value++ {
		highest := value
		for highest >= f.Q {
			highest /= f.Q
		}
		for i, rest := 0, value; highest == 1 && i < k; i, rest = i+1, rest/f.Q {
			points[i] = append(points[i], rest%f.Q)
		}
	}
	all, err := build(points)
	if a.refuse(err); err == nil {
		d := designing{a.open(all), proof, demands, lower - 1}
		d.choice(len(proof.items()), len(proof.items())+1, make([]int, len(points[0])), make([]bool, len(points[0])))
	}
}

// designing walks the proof that most servers are too few.
type designing struct {
	*system
	proof   *claim
	demands [][]*big.Rat
	most    int
}

// choice checks the node at a place, from 1. Each point has some servers already, and those that are settled get no more.
func (d designing) choice(place, parent int, copies []int, settled []bool) {
	if place < 1 || place >= parent {
		d.fail("the proof has no node %d before node %d", place, parent)
		return
	}
	if !d.budget.Spend(int64(2000 + 100*len(copies))) {
		d.beyondBudget(d.proof)
		return
	}
	node := d.proof.items()[place-1]
	children, point := node.field("children").indexes(), node.field("point").integer()-1
	if children == nil {
		d.leaf(node, copies, settled)
		return
	}
	if point < 0 || point >= len(copies) || settled[point] || len(children) < 2 {
		d.fail("node %d of the proof does not split on a point that is open", place)
		return
	}
	var alike []int
	for _, renaming := range node.field("renamings").items() {
		images := d.images(renaming.indexes())
		if images == nil || !slices.Equal(renamed(copies, images), copies) || !slices.Equal(renamed(settled, images), settled) {
			d.fail("node %d of the proof has a renaming that does not keep the demands and the servers", place)
			return
		}
		alike = append(alike, images[point])
	}
	for i, child := range children {
		more, closed := slices.Clone(copies), slices.Clone(settled)
		more[point], closed[point] = copies[point]+len(children)-1-i, i > 0
		// A code with more servers at an image of the point is a renamed one of the earlier children.
		for _, image := range alike {
			closed[image] = closed[image] || i == len(children)-1
		}
		d.choice(child+1, place, more, closed)
	}
}

func renamed[T any](items []T, to []int) []T {
	result := make([]T, len(items))
	for i, item := range items {
		result[to[i]] = item
	}
	return result
}

// images returns where a permutation of the objects takes each point, or nil unless it is one that keeps the set of demands.
func (d designing) images(to []int) (images []int) {
	sorted := slices.Compact(slices.Sorted(slices.Values(to)))
	if k := len(d.Rows); len(to) != k || len(sorted) != k || sorted[0] != 0 || sorted[k-1] != k-1 {
		return nil
	}
	for _, demand := range d.demands {
		if !slices.ContainsFunc(d.demands, func(other []*big.Rat) bool {
			return slices.Equal(exact.Strings(other), exact.Strings(renamed(demand, to)))
		}) {
			return nil
		}
	}
	columns, places := make([][]byte, len(d.Placement)), map[string]int{}
	for point := range columns {
		for _, row := range d.Rows {
			columns[point] = append(columns[point], row[point])
		}
		places[string(columns[point])] = point
	}
	for _, column := range columns {
		image, last := renamed(column, to), byte(0)
		for _, entry := range image {
			last = cmp.Or(entry, last)
		}
		d.Field.Scale(image, d.Field.Inv(last))
		images = append(images, places[string(image)])
	}
	return images
}

// leaf uses that servers x which serve the demands have Σ bills ≤ Σ_p (the prices of p) x_p. A server that is yet to be added gives at most 1 of that.
func (d designing) leaf(node *claim, copies []int, settled []bool) {
	bills, lists, sums := node.field("bills").numbers(), node.field("prices").items(), exact.Repeat(0, len(copies))
	if len(bills) != len(lists) || len(lists) > len(d.demands) {
		d.fail("a leaf of the proof needs prices and a bill for each demand")
		return
	}
	for i, list := range lists {
		prices := list.numbers()
		if d.worth(prices) == nil {
			return
		}
		if bills[i].Sign() > 0 {
			d.bills(d.proof, prices, d.demands[i], goal{amount: bills[i], missed: "which is less than the bill of " + bills[i].RatString()})
		}
		for point, price := range prices {
			sums[point] = exact.Add(sums[point], price)
		}
	}
	needed := exact.Sum(bills)
	for point, count := range copies {
		if !settled[point] && sums[point].Cmp(exact.Int(1)) > 0 {
			d.fail("the prices of point %d add up to more than 1", point+1)
		}
		needed.Sub(needed, exact.Mul(sums[point], exact.Int(count)))
	}
	used := 0
	for _, count := range copies {
		used += count
	}
	if exact.Max(needed, new(big.Rat)).Cmp(exact.Int(d.most-used)) <= 0 {
		d.fail("a leaf of the proof does not rule out %d servers", d.most)
	}
}

// isOf checks a family by its columns, whatever their order and that of the rows.
func (y *system) isOf(family string) bool {
	k, n, distinct, plain := len(y.Rows), len(y.Placement), map[string]bool{}, true
	for j := range n {
		var column []byte
		for _, row := range y.Rows {
			column = append(column, row[j])
		}
		weight := len(slices.DeleteFunc(slices.Clone(column), func(entry byte) bool { return entry == 0 }))
		if plain = plain && weight == 1; weight > 0 {
			distinct[string(column)] = true
		}
	}
	binary := y.Field.Q == 2 && len(distinct) == n
	switch family {
	case "copies":
		return plain
	case fmt.Sprintf("simplex(%d)", k):
		return binary && n+1 == 1<<k
	case fmt.Sprintf("rm(1,%d)", k-1):
		return binary && 2*n == 1<<k && slices.ContainsFunc(y.Rows, func(row []byte) bool { return !slices.Contains(row, 0) })
	}
	least, _ := y.matrix.FewestFatal(y.Placement, y.budget)
	return family == "MDS" && least == n-k+1
}
