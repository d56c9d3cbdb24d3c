package op

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/naming"
)

const (
	distanceEffort = 100_000_000
	briefEntries   = 1 << 14
	defaultPage    = 100
)

func (s Session) describe(r api.DescribeRequest) (*api.DescribeAnswer, error) {
	y, budget, err := s.open(r.System, distanceEffort)
	if err != nil {
		return nil, err
	}
	c := y.Code
	answer := &api.DescribeAnswer{
		Name: c.Name, Understood: y.understood, N: c.N(), K: c.K(), Servers: len(c.Servers), Field: c.Field.Q, Poly: c.Field.Poly,
		Placement: toOne(c.Placement), Objects: slices.Clone(c.Objects), ServerNames: slices.Clone(c.Servers), Contents: c.Contents(),
		Unrecoverable: toOne(y.working().Unrecoverable()),
	}
	if distance := c.MinimumDistance(budget); distance > 0 {
		answer.Distance = &distance
	}
	if !r.Brief || c.K()*c.N() <= briefEntries {
		answer.Generator = each(c.Rows, func(row []byte) []int { return each(row, integer) })
	}
	if c.RM != nil {
		answer.Orders = each(c.RM.Monomials(), rm.Order)
		answer.Points = each(c.Placement, func(point int) string { return fmt.Sprintf("%0*b", c.RM.M, point) })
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
	finder := y.working()
	listing, total := finder.List(object, r.Offset, size, budget), new(big.Int)
	answer := &api.SetsAnswer{Object: object + 1, Name: y.Code.Objects[object], Counts: map[string]string{}, Complete: listing.Complete, Sets: each(listing.Page, toOne)}
	if y.Code.Field.Q > 2 {
		budget = budget.Overdraft(1e7)
		for _, set := range listing.Page {
			answer.Coefficients = append(answer.Coefficients, each(finder.Coefficients(object, set, budget), integer))
			if budget.Exhausted() {
				answer.Coefficients = nil
				break
			}
		}
	}
	for size, count := range listing.Counts {
		answer.Counts[strconv.Itoa(size)] = count.String()
		total.Add(total, count)
	}
	if answer.Total, answer.Next = total.String(), nextPage(r.Offset, len(listing.Page), total); !listing.Complete {
		answer.CompleteUpTo = &listing.UpTo
	}
	return answer, nil
}

func dual(r api.DualRequest) (*api.DualAnswer, error) {
	c, err := needReedMuller(r.Code, "dual")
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
	count := c.RM.CountDualWords(points)
	answer := &api.DualAnswer{Weight: 2 << c.RM.R, Count: count.String(), Words: [][]int{}}
	for word := range c.RM.DualWords(points, r.Offset) {
		if len(answer.Words) == size {
			break
		}
		answer.Words = append(answer.Words, toOne(word))
	}
	answer.Next = nextPage(r.Offset, len(answer.Words), count)
	return answer, nil
}

func (s Session) hypergraph(r api.HypergraphRequest) (*api.HypergraphAnswer, error) {
	y, budget, err := s.open(r.System, defaultEffort)
	if err != nil {
		return nil, err
	}
	objects, err := readObjects("objects", r.Objects, y.Code)
	if err != nil {
		return nil, err
	}
	size, err := readCount("limit", r.Limit, min(defaultPage, int(limit.PageSize.Max())/len(objects)), limit.PageSize)
	if err = cmp.Or(err, limit.PageSize.Check("limit", size*len(objects))); err != nil {
		return nil, err
	}
	matching, finder := y.freshSolver().MaxSum(objects, budget), y.working()
	answer := &api.HypergraphAnswer{
		Objects: toOne(objects), Names: namesOf(objects, y.Code.Objects), ServerNames: slices.Clone(y.Code.Servers), Placement: toOne(y.Code.Placement),
		Complete: true, Cover: exact.Strings(matching.Prices), Size: bracket(matching.Lower, matching.Upper),
	}
	var edges []rate.Share
	listing := budget.Overdraft(1e7).Part(listingEffort / 4)
	for i, object := range objects {
		found, total := finder.List(object, 0, size, listing.Part(listing.Left()/int64(len(objects)-i))), new(big.Int)
		for _, count := range found.Counts {
			total.Add(total, count)
		}
		answer.Complete = answer.Complete && found.Complete && nextPage(0, len(found.Page), total) == nil
		own := each(found.Page, func(set []int) rate.Share { return rate.Share{Object: object, Columns: set, Rate: new(big.Rat)} })
		for _, matched := range matching.Allocation {
			if matched.Object != object {
				continue
			}
			if at := slices.IndexFunc(own, func(e rate.Share) bool { return slices.Equal(e.Columns, matched.Columns) }); at >= 0 {
				own[at] = matched
			} else {
				own = append(own, matched)
			}
		}
		edges = append(edges, own...)
	}
	answer.Edges = shares(edges)
	return answer, nil
}
