package op

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/distance"
	"github.com/srr/srr/internal/engine/family"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/read/naming"
	"github.com/srr/srr/internal/read/spec"
)

const (
	distanceEffort = 100_000_000
	briefEntries   = 1 << 14
	defaultPage    = 100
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

func readPage(p api.Page) (size int, err error) {
	if size, err = readCount("limit", p.Limit, defaultPage, limit.PageSize); err != nil {
		return 0, err
	}
	if _, err = readCount("offset", &p.Offset, 0, limit.PageEnd); err != nil {
		return 0, err
	}
	return size, limit.PageEnd.Check("offset", p.Offset+size)
}

// nextPage returns the offset after a page, or nil at the end of the list.
func nextPage(offset, length int, total *big.Int) *int {
	if total.Cmp(big.NewInt(int64(offset+length))) <= 0 {
		return nil
	}
	return new(offset + length)
}

func (s Session) sets(r api.SetsRequest) (*api.SetsAnswer, error) {
	y, budget, err := s.open(r.System, listingEffort)
	if err != nil {
		return nil, err
	}
	object, err := naming.Lookup(y.Code.Objects)("object", string(r.Object))
	if err != nil {
		return nil, err
	}
	size, err := readPage(r.Page)
	if err != nil {
		return nil, err
	}
	finder := y.Working()
	listing := finder.List(object, r.Offset, size, budget)
	answer := &api.SetsAnswer{
		Object: object + 1, Name: y.Code.Objects[object], Counts: map[string]string{}, Total: listing.Total().String(), Complete: listing.Complete,
		Sets: each(listing.Page, toOne), Next: nextPage(r.Offset, len(listing.Page), listing.Total()),
	}
	if !listing.Complete {
		answer.CompleteUpTo = &listing.UpTo
	}
	for size, count := range listing.Counts {
		answer.Counts[strconv.Itoa(size)] = count.String()
	}
	if y.Code.Field.Q > 2 && r.Reads != spec.StripeReads {
		budget = budget.Overdraft(work.Finishing)
		for _, set := range listing.Page {
			s.account.Write(len(set))
			answer.Coefficients = append(answer.Coefficients, each(finder.Coefficients(object, set, budget), integer))
			if budget.Exhausted() {
				answer.Coefficients = nil
				break
			}
		}
	}
	return answer, nil
}

// needReedMuller builds a code for an operation that only makes sense for that family.
func (s Session) needReedMuller(asked api.Code, operation string) (*code.Code, rm.Code, error) {
	reading, err := spec.BuildFor(asked, spec.ObjectReads, s.account)
	if err != nil {
		return nil, rm.Code{}, err
	}
	c := reading.Code
	s.note(reading.Notes...)
	geometry, isReedMuller := family.ReedMuller(c)
	if !isReedMuller {
		err = fault.Invalid("code", "%s is for Reed–Muller codes; give one such as rm(2,4)", operation)
	}
	return c, geometry, err
}

func (s Session) dual(r api.DualRequest) (*api.DualAnswer, error) {
	c, geometry, err := s.needReedMuller(r.Code, "dual")
	if err != nil {
		return nil, err
	}
	if len(r.Through) == 0 {
		return nil, fault.Invalid("through", "give at least one column, such as [1]")
	}
	size, err := readPage(r.Page)
	if err = cmp.Or(err, checkNumbered("through", "column", r.Through, c.N())); err != nil {
		return nil, err
	}
	points := fromOne(r.Through)
	count := geometry.CountDualWords(points)
	s.account.WritePage(count, r.Offset, size, 2<<geometry.R)
	answer := &api.DualAnswer{Weight: 2 << geometry.R, Count: count.String(), Words: [][]int{}}
	for word := range geometry.DualWords(points, r.Offset) {
		if len(answer.Words) == size {
			break
		}
		answer.Words = append(answer.Words, toOne(word))
	}
	answer.Next = nextPage(r.Offset, len(answer.Words), count)
	return answer, nil
}
