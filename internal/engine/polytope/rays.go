package polytope

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Rays describes the cone {x : c·x ≥ 0 for each constraint c}. If the cone holds whole lines, it
// returns a basis of them, and otherwise its extreme rays. done is false if the budget runs out.
func Rays(dimension int, constraints [][]*big.Int, budget *work.Budget) (rays, lines [][]*big.Int, done bool) {
	for i := range dimension {
		unit := slices.Repeat([]*big.Int{new(big.Int)}, dimension)
		unit[i] = big.NewInt(1)
		lines = append(lines, unit)
	}
	var rest [][]*big.Int
	for _, constraint := range constraints {
		budget.Spend(int64(30 * dimension * len(lines)))
		at := slices.IndexFunc(lines, func(line []*big.Int) bool { return exact.DotInt(line, constraint).Sign() != 0 })
		if at < 0 {
			rest = append(rest, constraint)
			continue
		}
		// Half of that line becomes a ray, and everything else slides along it onto the constraint's plane.
		pivot := lines[at]
		if exact.DotInt(pivot, constraint).Sign() < 0 {
			pivot = Negated(pivot)
		}
		lines = slices.Delete(lines, at, at+1)
		height := exact.DotInt(pivot, constraint)
		for _, vectors := range [][][]*big.Int{lines, rays} {
			for i, vector := range vectors {
				vectors[i] = between(pivot, vector, height, exact.DotInt(vector, constraint))
			}
		}
		rays = append(rays, pivot)
		budget.Spend(int64(200 * dimension * dimension))
	}
	if len(lines) > 0 {
		return nil, lines, true
	}
	c := newCone(rays)
	for _, constraint := range rest {
		if !c.cut(constraint, budget) || budget.Exhausted() {
			return nil, nil, false
		}
	}
	rays = nil
	for _, r := range c.rays {
		rays = append(rays, r.vector)
	}
	return rays, nil, true
}

// Negated returns the opposite vector.
func Negated(vector []*big.Int) []*big.Int {
	opposite := make([]*big.Int, len(vector))
	for i, x := range vector {
		opposite[i] = new(big.Int).Neg(x)
	}
	return opposite
}

// Corners returns the vertices of {x ≥ 0 : A·x ≤ B for each halfspace}, and the directions in which it has no end.
func Corners(dimension int, halfspaces []Halfspace, budget *work.Budget) (vertices, directions []Point, done bool) {
	var constraints [][]*big.Int
	for i := range dimension + 1 {
		constraints = append(constraints, slices.Repeat([]*big.Int{new(big.Int)}, dimension+1))
		constraints[i][i] = big.NewInt(1)
	}
	for _, h := range halfspaces {
		constraints = append(constraints, h.constraint())
	}
	rays, _, done := Rays(dimension+1, constraints, budget)
	for _, vector := range rays {
		if vector[dimension].Sign() > 0 {
			vertices = append(vertices, (&ray{vector: vector}).point())
		} else {
			directions = append(directions, exact.Rats(vector[:dimension]))
		}
	}
	return vertices, directions, done
}
