package plan

import (
	"math/big"

	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/engine/region"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/work"
)

// Witness is a demand that one system serves and another does not.
type Witness struct {
	// Demand is nil if none was found. Otherwise the other system serves at most Scale < 1 times it.
	Demand []*big.Rat
	Scale  *big.Rat
	// Contained means that there is proven to be none.
	Contained bool
}

// Outdo looks for the vertex of a region that another system falls furthest short of. The region's
// axes are the other system's first objects. By convexity, if it serves every vertex it serves all.
func Outdo(r region.Region, other *rate.Solver, budget *work.Budget) Witness {
	w := Witness{Scale: exact.Int(1), Contained: r.Exact}
	for _, vertex := range r.Inner.Vertices {
		if len(exact.Support(vertex)) == 0 {
			continue
		}
		if !budget.Spend(50_000) {
			w.Contained = false
			break
		}
		demand := exact.Repeat(0, other.Code.K())
		copy(demand, vertex)
		result := other.Scale(demand, budget.Part(budget.Left()/4))
		if result.Lower.Cmp(exact.Int(1)) < 0 {
			w.Contained = false
		}
		if result.Upper.Cmp(w.Scale) < 0 {
			w.Demand, w.Scale = vertex, result.Upper
		}
	}
	return w
}
