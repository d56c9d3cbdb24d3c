package polytope

import (
	"math/big"
	"slices"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Maximize returns a point of {x ≥ 0 : A·x ≤ B for each row} with the largest weighted sum. Each row
// is A and then B ≥ 0, and together they must bound x. The multipliers combine the rows into one whose
// coefficients are at least the weights, and whose bound is that sum.
//
// It is the simplex method on a dense table, with Bland's rule against cycling, and suits a few dozen rows.
func Maximize(weights []*big.Rat, rows [][]*big.Rat, budget *work.Budget) (x Point, multipliers []*big.Rat) {
	d := len(weights)
	// Each line is a basic variable, and says: it plus these multiples of the others is the last entry.
	table := append(slices.Clone(rows), append(exact.Scaled(weights, exact.Int(-1)), new(big.Rat)))
	variables := make([]int, d+len(rows))
	for i := range variables {
		variables[i] = i
	}
	free, basic := variables[:d], variables[d:]
	for {
		entering, leaving := -1, -1
		for j, cost := range table[len(rows)][:d] {
			if cost.Sign() < 0 && (entering < 0 || free[j] < free[entering]) {
				entering = j
			}
		}
		if entering < 0 {
			break
		}
		var least *big.Rat
		for i, line := range table[:len(rows)] {
			if line[entering].Sign() <= 0 {
				continue
			}
			if ratio := exact.Quo(line[d], line[entering]); leaving < 0 || ratio.Cmp(least) < 0 || ratio.Cmp(least) == 0 && basic[i] < basic[leaving] {
				leaving, least = i, ratio
			}
		}
		pivot(table, leaving, entering)
		free[entering], basic[leaving] = basic[leaving], free[entering]
		budget.Spend(int64(400 * d * len(table)))
	}
	x, multipliers = exact.Repeat(0, d), exact.Repeat(0, len(rows))
	for i, variable := range basic {
		if variable < d {
			x[variable] = table[i][d]
		}
	}
	for j, variable := range free {
		if variable >= d {
			multipliers[variable-d] = table[len(rows)][j]
		}
	}
	return x, multipliers
}

// pivot replaces the table's lines, and changes none in place.
func pivot(table [][]*big.Rat, row, column int) {
	inverse := new(big.Rat).Inv(table[row][column])
	solved := exact.Scaled(table[row], inverse)
	solved[column] = inverse
	for i, line := range table {
		if factor := line[column]; i != row && factor.Sign() != 0 {
			table[i] = slices.Clone(line)
			table[i][column] = new(big.Rat)
			for j, entry := range solved {
				table[i][j] = exact.Sub(table[i][j], exact.Mul(factor, entry))
			}
		}
	}
	table[row] = solved
}
