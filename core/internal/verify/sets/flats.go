package sets

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/srr/srr/internal/ground/work"
)

// twinKey is the same for two objects of a Reed–Muller block if exchanging variables takes one to
// the other and keeps the prices, so that their cheapest sets cost the same. It is "" in any other block.
func (r *round) twinKey(object int) string {
	if r.shape.monomials == nil {
		return ""
	}
	if r.alike == nil {
		r.alike = r.alikeVariables()
	}
	key := "variables"
	for _, class := range r.alike {
		key += " " + strconv.Itoa(bits.OnesCount(uint(r.shape.monomials[object]&class)))
	}
	return key
}

// alikeVariables returns masks of variables, in each of which any two can be exchanged without changing a price.
func (r *round) alikeVariables() []int {
	classes := []int{}
	for variable := 1; variable < len(r.columns); variable *= 2 {
		at := slices.IndexFunc(classes, func(class int) bool {
			pair := variable | class&-class
			for point, price := range r.prices {
				if point&pair == variable && price.Cmp(r.prices[point^pair]) != 0 {
					return false
				}
			}
			return true
		})
		if at < 0 {
			at, classes = len(classes), append(classes, 0)
		}
		classes[at] |= variable
	}
	return classes
}

// applyFlats uses the two least weights of the dual code. Its words of weight d = 2^(r+1) are the flats
// of dimension r + 1, and any other weighs 1.5 d or more (Kasami and Tokura). So a set is S, or S ⊕ F
// for such a flat F, or has 1.5 d − |S| columns outside S.
func (p *pricing) applyFlats(budget *work.Budget) {
	// Sums of all the prices must fit a word.
	const mostCodimension, totalBits = 3, 56
	codimension := bits.Len(uint(len(p.columns))) - 2 - p.shape.order
	if p.shape.monomials == nil || codimension < 1 || codimension > mostCodimension || p.total(p.order).BitLen() > totalBits {
		return
	}
	monomial, signed, smallest := p.shape.monomials[p.object], make([]int64, len(p.columns)), int64(0)
	for point, price := range p.prices {
		if signed[point] = price.Int64(); point&^monomial == 0 {
			signed[point], smallest = -signed[point], smallest+signed[point]
		}
	}
	outside := slices.DeleteFunc(slices.Clone(p.order), func(point int) bool { return point&^monomial == 0 })
	others := p.total(outside[:3<<p.shape.order-(len(p.columns)-len(outside))])
	if others.Cmp(p.Least) <= 0 {
		return
	}
	// S ⊕ F costs what S does, plus the signed prices of F.
	ceiling := lesser(others, p.ceiling()).Int64()
	if least := leastFlat(walsh(signed), codimension, min(ceiling-smallest, 0), budget); !budget.Exhausted() {
		p.raise(big.NewInt(min(smallest+least, ceiling)))
	}
}

// walsh returns Σ_x (−1)^(u·x) values[x] for each u.
func walsh(values []int64) []int64 {
	if len(values) == 1 {
		return values
	}
	half := len(values) / 2
	low, high := walsh(values[:half]), walsh(values[half:])
	for u := range half {
		low[u], high[u] = low[u]+high[u], low[u]-high[u]
	}
	return values
}

// leastFlat returns the least total over a flat of some codimension, or the ceiling if none is lower.
// It takes the Walsh coefficients of the values.
//
// A flat's total is the mean of its 2^codimension signed coefficients. It lies in the half space of the
// largest of those, whose own coefficients are means of pairs.
func leastFlat(spectrum []int64, codimension int, ceiling int64, budget *work.Budget) int64 {
	size := func(u int) int64 { return max(spectrum[u], -spectrum[u]) }
	mayBeLower := func(u int) bool { return spectrum[0]-(1<<codimension-1)*size(u) < ceiling<<codimension }
	var candidates []int
	for u := 1; u < len(spectrum); u++ {
		if mayBeLower(u) {
			candidates = append(candidates, u)
		}
	}
	slices.SortFunc(candidates, func(u, v int) int { return cmp.Compare(size(v), size(u)) })
	budget.Spend(int64(4*len(spectrum) + 100*len(candidates)))
	half := make([]int64, len(spectrum)/2)
	for _, u := range candidates {
		if !mayBeLower(u) || budget.Exhausted() {
			break
		}
		if codimension == 1 {
			return (spectrum[0] - size(u)) / 2
		}
		top := 1 << (bits.Len(uint(u)) - 1)
		for _, sign := range []int64{1, -1} {
			for i := range half {
				v := i&(top-1) | i&^(top-1)<<1
				half[i] = (spectrum[v] + sign*spectrum[v^u]) / 2
			}
			ceiling = leastFlat(half, codimension-1, ceiling, budget)
		}
	}
	return ceiling
}
