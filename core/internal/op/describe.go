package op

import (
	"fmt"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/distance"
	"github.com/srr/srr/internal/engine/family"
)

const (
	distanceEffort = 100_000_000
	briefEntries   = 1 << 14
	// stepsPerTerm is for writing one of a column's contents.
	stepsPerTerm = 100
)

func (s Session) describe(r api.DescribeRequest) (*api.DescribeAnswer, error) {
	y, budget, err := s.open(r.System, distanceEffort)
	if err != nil {
		return nil, err
	}
	c := y.Code
	whole := c.Stripes == nil && (!r.Brief || c.K()*c.N() <= briefEntries)
	if whole {
		// An entry is mostly one digit.
		s.account.Write(c.K() * c.N() * 2 / 3)
	}
	s.account.Charge(int64(c.N()*min(len(c.Rows), 32)) * stepsPerTerm)
	answer := &api.DescribeAnswer{
		Name: c.Name, Understood: y.understood, N: c.N(), K: c.K(), Servers: len(c.Servers), Field: c.Field.Q, Poly: c.Field.Poly,
		Placement: toOne(c.Placement), Objects: slices.Clone(c.Objects), ServerNames: slices.Clone(c.Servers), Contents: c.Contents(),
		Unrecoverable: toOne(y.Working().Unrecoverable()),
	}
	if least := distance.Columns(c, budget); least > 0 {
		answer.Distance = &least
	}
	if c.Stripes != nil {
		s.describeStripes(answer, c, r.Brief)
	} else if whole {
		answer.Generator = each(c.Rows, func(row []byte) []int { return each(row, integer) })
	}
	if geometry, isReedMuller := family.ReedMuller(c); isReedMuller {
		answer.Orders = objectsOf(c).Orders
		answer.Points = each(c.Placement, func(point int) string { return fmt.Sprintf("%0*b", geometry.M, point) })
	}
	return answer, nil
}
