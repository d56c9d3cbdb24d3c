package op

import (
	"cmp"
	"encoding/json"
	"math/big"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/core/internal/verify"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/naming"
)

// claim is an answer to check or maximize as anyone may have written it, so with either form of number.
type claim struct {
	Verdict      string
	Scale, Value *claimedBracket
	Allocation   []claimedShare
	Limit        *struct {
		A []api.Number
		B api.Number
	}
	Cost *struct {
		Reads    claimedBracket
		Prices   []api.Number
		Balanced []claimedShare
	}
	Prices, Loads, Rates, Demand, Capacity []api.Number
}

type claimedBracket struct{ Lower, Upper api.Number }

type claimedShare struct {
	Object  api.Object
	Columns []int
	Rate    api.Number
}

// auditor reads a claim's parts as it checks them. After a part that cannot be read, err is set
// and the parts read as zero.
type auditor struct {
	verify.Audit
	claim
	err error
}

func (s Session) verify(r api.VerifyRequest) (*api.VerifyAnswer, error) {
	y, budget, err := s.open(r.System, 4*defaultEffort)
	if err != nil {
		return nil, err
	}
	a := &auditor{Audit: verify.Audit{Code: y.Code, Capacity: y.Capacity, MaxSetSize: y.MaxSetSize, Budget: budget.Overdraft(1e7)}}
	if len(r.Answer) == 0 || r.Answer[0] != '{' || json.Unmarshal(r.Answer, &a.claim) != nil {
		return nil, fault.Invalid("answer", "give an answer of check or maximize, or a verdict with its allocation or prices")
	}
	if r.Demand.IsZero() == r.Weights.IsZero() {
		return nil, fault.Invalid("demand", "give the demand that was checked, or else the weights that were maximized")
	}
	if _, err := readChoice("objective", r.Objective, "balance", "cost"); err != nil {
		return nil, err
	}
	field, rates, audit := "demand", r.Demand, a.check
	if rates.IsZero() {
		field, rates, audit = "weights", r.Weights, a.maximize
	}
	values, err := readRates(field, rates, y.Code)
	if err != nil {
		return nil, err
	}
	a.agrees("capacity", a.claim.Capacity, y.Capacity)
	if audit(values); a.err != nil {
		return nil, a.err
	}
	switch {
	case a.Faults != nil:
		return &api.VerifyAnswer{Verdict: "invalid", Problems: a.Faults}, nil
	case a.Doubts != nil:
		return &api.VerifyAnswer{Verdict: api.Undecided, Problems: a.Doubts}, nil
	}
	return &api.VerifyAnswer{Valid: true, Verdict: "valid", Problems: []string{}}, nil
}

func (a *auditor) number(field string, text api.Number) *big.Rat {
	return a.numbers(field, []api.Number{text})[0]
}

func (a *auditor) numbers(field string, texts []api.Number) []*big.Rat {
	common := big.NewInt(1)
	return each(texts, func(text api.Number) *big.Rat {
		if a.err != nil {
			return new(big.Rat)
		}
		value, err := exact.ParseResult("answer."+field, string(text))
		if err == nil {
			exact.ExtendDenominator(common, value)
			err = limit.ResultLength.Check("answer."+field, common.BitLen()*3/10)
		}
		if a.err = err; err != nil {
			return new(big.Rat)
		}
		return value
	})
}

// allocation audits claimed shares.
func (a *auditor) allocation(claimed []claimedShare, stretch *big.Rat) (served, loads []*big.Rat) {
	rates, find := a.numbers("allocation", each(claimed, func(s claimedShare) api.Number { return s.Rate })), naming.Lookup(a.Code.Objects)
	var shares []verify.Share
	for i, share := range claimed {
		object, err := find("", string(share.Object))
		columns := slices.Compact(slices.Sorted(slices.Values(share.Columns)))
		if err = cmp.Or(err, checkNumbered("", "column", columns, a.Code.N())); err != nil {
			a.Fail("share %d: %v", i+1, err)
		} else if len(columns) < len(share.Columns) {
			a.Fail("share %d lists a column twice", i+1)
		} else {
			shares = append(shares, verify.Share{Object: object, Columns: fromOne(columns), Rate: rates[i]})
		}
	}
	return a.Audit.Allocation(shares, stretch)
}

// agrees checks a list that the answer merely repeats, if it has it.
func (a *auditor) agrees(field string, claimed []api.Number, actual []*big.Rat) {
	if claimed != nil && !slices.EqualFunc(a.numbers(field, claimed), actual, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 }) {
		a.Fail("%s does not agree with the request and the allocation", field)
	}
}

func (a *auditor) maximize(weights []*big.Rat) {
	if a.Value == nil {
		a.Fail("the answer has no value")
		return
	}
	lower, upper, prices := a.number("value", a.Value.Lower), a.number("value", a.Value.Upper), a.numbers("prices", a.Prices)
	served, loads := a.allocation(a.claim.Allocation, exact.Int(1))
	a.agrees("loads", a.Loads, loads)
	a.agrees("rates", a.Rates, served)
	if value := exact.Dot(weights, served); value.Cmp(lower) != 0 {
		a.Fail("the allocation is worth %s, not %s", value.RatString(), lower.RatString())
	}
	if worth := a.Worth(prices); worth != nil {
		if worth.Cmp(upper) > 0 {
			a.Fail("the servers are worth %s, which is more than %s", worth.RatString(), upper.RatString())
		}
		a.Covers(prices, weights)
	}
}

func (a *auditor) check(demand []*big.Rat) {
	a.agrees("demand", a.Demand, demand)
	one := exact.Int(1)
	switch {
	case a.Scale != nil:
		a.scale(demand)
	case a.Verdict == api.Achievable:
		served, loads := a.allocation(a.claim.Allocation, one)
		a.Serves(served, demand)
		a.agrees("loads", a.Loads, loads)
	case a.Verdict == api.Unachievable:
		prices := a.numbers("prices", a.Prices)
		if worth := a.Worth(prices); worth != nil {
			a.Bills(prices, demand, func(bill *big.Rat) bool { return bill.Cmp(worth) > 0 }, "which is not more than the "+worth.RatString()+" that the servers are worth")
		}
	default:
		a.Fail("the answer claims nothing: it has no scale, and its verdict is neither achievable nor unachievable")
	}
}

func (a *auditor) scale(demand []*big.Rat) {
	one, lower, upper := exact.Int(1), a.number("scale", a.Scale.Lower), a.number("scale", a.Scale.Upper)
	if want := verdict(lower, upper); a.Verdict != want {
		a.Fail("the scale makes the verdict %s, not %s", want, fault.Quote(a.Verdict))
	}
	wanted, balanced := exact.Scaled(demand, exact.Min(lower, one)), a.claim.Allocation
	if a.Cost != nil {
		balanced = a.Cost.Balanced
	}
	served, loads := a.allocation(balanced, exact.Max(lower, one))
	if a.Serves(served, wanted); a.Cost != nil {
		served, loads = a.allocation(a.claim.Allocation, one)
		a.Serves(served, wanted)
		a.reads(wanted, loads)
	}
	a.agrees("loads", a.Loads, loads)
	prices := a.numbers("prices", a.Prices)
	worth := a.Worth(prices)
	if worth == nil {
		return
	}
	a.Bills(prices, demand, func(bill *big.Rat) bool { return bill.Sign() > 0 && exact.Mul(bill, upper).Cmp(worth) >= 0 },
		"and the servers are worth "+worth.RatString()+", which does not limit the scale to "+upper.RatString())
	if upper.Cmp(lower) < 0 {
		a.Fail("the scale's lower end is above its upper end")
	}
	if a.Limit != nil && a.Faults == nil {
		a.limit(prices, worth)
	}
}

// limit checks that the prices prove the limiting inequality, which they do up to a factor.
func (a *auditor) limit(prices []*big.Rat, worth *big.Rat) {
	coefficients, b := a.numbers("limit", a.Limit.A), a.number("limit", a.Limit.B)
	switch {
	case len(coefficients) != a.Code.K() || b.Sign() < 0 || b.Sign() == 0 && worth.Sign() > 0:
		a.Fail("the limit does not follow from the prices")
	case worth.Sign() > 0:
		a.Covers(prices, exact.Scaled(coefficients, exact.Quo(worth, b)))
	default:
		// Only failed servers have a price, so any positive cost will do.
		least := exact.Int(1)
		for _, i := range exact.Support(prices) {
			least = exact.Min(least, prices[i])
		}
		a.Covers(prices, each(coefficients, func(c *big.Rat) *big.Rat { return exact.Mul(least, exact.Int(max(c.Sign(), 0))) }))
	}
}

func (a *auditor) reads(rates, loads []*big.Rat) {
	lower, upper, prices := a.number("cost", a.Cost.Reads.Lower), a.number("cost", a.Cost.Reads.Upper), a.numbers("cost", a.Cost.Prices)
	if reads := exact.Sum(loads); reads.Cmp(upper) != 0 {
		a.Fail("the allocation takes %s reads, not %s", reads.RatString(), upper.RatString())
	}
	if worth := a.Worth(prices); worth != nil {
		perRead := each(prices, func(p *big.Rat) *big.Rat { return exact.Add(p, exact.Int(1)) })
		a.Bills(perRead, rates, func(bill *big.Rat) bool { return exact.Sub(bill, worth).Cmp(lower) >= 0 }, "which does not prove "+lower.RatString()+" reads")
	}
}
