package rm

import "math/big"

// The closed forms below hold for r < m, unit capacities and no failures.

// MaxRate is the largest rate of one object of an order, 1 + (2^m − 2^ℓ)/(2^(r+1) − 2^ℓ).
// It is also the largest total rate of all the objects of that order. It is reached by
// sending 1 to S and NextRate to each next-smallest set, and proven by the vertex cover with
// 1 on the origin and CoverWeight on each point outside S.
func (c Code) MaxRate(order int) *big.Rat { return c.onePlus(power(order), order) }

// NextRate is the rate of each next-smallest set in the allocation that reaches MaxRate.
func (c Code) NextRate(order int) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(1), c.NextPerPoint(order))
}

// CoverWeight is 1/(2^(r+1) − 2^ℓ).
func (c Code) CoverWeight(order int) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(1), c.NextSize(order))
}

// SumUpTo bounds the total rate of the objects up to an order by 1 + (2^m − 1)/(2^(r+1) − 2^ℓ).
func (c Code) SumUpTo(order int) *big.Rat { return c.onePlus(big.NewInt(1), order) }

// Enclosing is h = 1 + 2^(m−r), the intercept of the paper's enclosing simplex Ω.
func (c Code) Enclosing() *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Add(c.Distance(), big.NewInt(1)))
}

// Ratio is the least factor by which the inner simplex A must grow to contain Ω. It is below 2.
func (c Code) Ratio() *big.Rat { return new(big.Rat).Quo(c.Enclosing(), c.MaxRate(0)) }

// WeightedBudget is the right side of the weighted bound Σ NextSize(ℓ(j)) λ_j ≤ 2^m + 2^(r+1) − 2.
// Its proof prices the origin at 2^(r+1) − 1 and every other server at 1: S contains the origin,
// and any other set has NextSize members.
func (c Code) WeightedBudget() *big.Int {
	budget := new(big.Int).Add(c.Length(), power(c.R+1))
	return budget.Sub(budget, big.NewInt(2))
}

// WeightedRatio is the least factor by which A must grow to contain the weighted bound. Their
// intercepts differ most at the top order.
func (c Code) WeightedRatio() *big.Rat { return new(big.Rat).SetFrac(c.WeightedBudget(), c.Length()) }

// MaxSum brackets the largest total rate. For r = m − 1 every set holds the first or the last
// server, so the total is exactly 2.
func (c Code) MaxSum() (lower, upper *big.Rat) {
	if c.R == c.M-1 {
		return c.MaxRate(c.R), c.MaxRate(c.R)
	}
	return c.MaxRate(c.R), c.SumUpTo(c.R)
}

// onePlus returns 1 + (2^m − excluded)/(2^(r+1) − 2^ℓ).
func (c Code) onePlus(excluded *big.Int, order int) *big.Rat {
	rest := new(big.Rat).SetFrac(new(big.Int).Sub(c.Length(), excluded), c.NextSize(order))
	return rest.Add(rest, big.NewRat(1, 1))
}
