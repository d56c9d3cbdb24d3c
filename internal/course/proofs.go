package course

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/engine/rate"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/render/words"
)

func setText(set []int) string { return words.Set(fromOne(set)) }

// recovers says why some columns cannot be read for an object, if they cannot. They may have one to spare.
func (p *Problem) recovers(object int, set []int) error {
	c := p.System.Code
	if most := p.System.MaxSetSize; most > 0 && len(set) > most {
		return fault.Invalid("", "%s has more than %s", setText(set), words.Count(most, p.Member()))
	}
	span := field.NewSpan(c.Field)
	for _, j := range set {
		if server := c.Placement[j]; p.System.Capacity[server].Sign() == 0 {
			return fault.Invalid("", "server %s is down", c.Servers[server])
		}
		column := make([]byte, c.K())
		for i, row := range c.Rows {
			column[i] = row[j]
		}
		span.Add(column)
	}
	unit := make([]byte, c.K())
	unit[object] = 1
	if !span.Contains(unit) {
		return fault.Invalid("", "no combination of %s gives %s", setText(set), p.name(object))
	}
	return nil
}

// readShare returns no columns for a row that is blank but for its object, or has no rate.
func (p *Problem) readShare(row []string) (share rate.Share, err error) {
	share.Object = p.Objects[0]
	if number, err := strconv.Atoi(Cell(row, 0)); err == nil && slices.Contains(p.Objects, number-1) {
		share.Object = number - 1
	} else if !blank(Cell(row, 0)) {
		return share, fault.Invalid("", "the question is not about object %s", fault.Quote(row[0]))
	}
	if share.Rate, err = readRate(Cell(row, 2)); err != nil || share.Rate.Sign() == 0 {
		return share, err
	}
	if share.Columns, err = p.ReadSet(Cell(row, 1)); err == nil && share.Columns == nil {
		err = fault.Invalid("", "give the rate a set")
	}
	return share, err
}

// Totals adds up the rows of a split that can be read, whether or not their sets are recovery sets.
func (p *Problem) Totals(w Work) (served, loads []*big.Rat) {
	var shares []rate.Share
	for _, row := range w.Rows {
		if share, err := p.readShare(row); err == nil && share.Columns != nil {
			shares = append(shares, share)
		}
	}
	return p.System.Totals(shares)
}

// split is what the sound rows of a split serve, and the share of that which fits the servers.
type split struct {
	served  []*big.Rat
	fitting *big.Rat
}

// judgeSplit remarks on every row that is unsound, and every server that is overloaded.
func (p *Problem) judgeSplit(w Work, m *Mark) split {
	var shares []rate.Share
	for i, row := range w.Rows {
		share, err := p.readShare(row)
		if err == nil && share.Columns != nil {
			err = p.recovers(share.Object, share.Columns)
		}
		if err != nil {
			m.fault(i, err)
		} else if share.Columns != nil {
			shares = append(shares, share)
		}
	}
	served, loads := p.System.Totals(shares)
	fitting := exact.Int(1)
	for server, load := range loads {
		if capacity := p.System.Capacity[server]; load.Cmp(capacity) > 0 {
			fitting, m.Servers = exact.Min(fitting, exact.Quo(capacity, load)), append(m.Servers, server)
			m.say("Server " + p.System.Code.Servers[server] + " carries " + words.Number(load.RatString()) + ", over its capacity of " + capacity.RatString())
		}
	}
	return split{served, fitting}
}

// bill is what a demand costs at the student's prices.
type bill struct {
	*Problem
	total, worth *big.Rat
	// lost names an object in demand that has no recovery set.
	lost string
	// cheapest is the cheapest set of any object, where the search found one.
	cheapest rate.Share
}

// judgePrices returns nil, with a remark, if there are no prices to judge.
func (p *Problem) judgePrices(w Work, demand []*big.Rat, m *Mark) *bill {
	prices, server, err := p.readPrices(w)
	if err != nil {
		m.Servers = append(m.Servers, server)
		m.say("The price of server " + p.System.Code.Servers[server] + ": " + fault.From(err).Message)
		return nil
	}
	b := &bill{Problem: p, total: new(big.Rat), worth: exact.Dot(prices, p.System.Capacity)}
	for i, quote := range p.working().Quotes(byColumn(p.System, prices), p.Objects, work.New(effort, nil)) {
		if quote.Columns == nil {
			b.lost = p.name(p.Objects[i])
			return b
		}
		cost := exact.Sum(pick(prices, pick(p.System.Code.Placement, quote.Columns)))
		b.total.Add(b.total, exact.Mul(cost, demand[p.Objects[i]]))
		if !quote.Exact {
			m.say("The cheapest set of " + p.name(p.Objects[i]) + " was too hard to find, so a lower bound stands in for its cost")
		} else if b.cheapest.Rate == nil || cost.Cmp(b.cheapest.Rate) < 0 {
			b.cheapest = rate.Share{Object: p.Objects[i], Columns: quote.Columns, Rate: cost}
		}
	}
	if b.worth.Sign() == 0 {
		m.say("Give some working server a price above 0")
		return nil
	}
	return b
}

func (b *bill) sums() string {
	if b.lost != "" {
		return b.lost + " has no recovery set at all"
	}
	return "the cheapest sets cost " + words.Number(b.total.RatString()) + ", and the servers are worth " + words.Number(b.worth.RatString())
}

func (b *bill) pointAtCheapest(m *Mark) {
	if set := b.cheapest; set.Rate != nil {
		m.Servers = append(m.Servers, pick(b.System.Code.Placement, set.Columns)...)
		m.say(b.name(set.Object) + " costs " + words.Number(set.Rate.RatString()) + " on " + setText(set.Columns) + ", its cheapest set")
	}
}
