package course

import (
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/render/words"
)

// Mark is the judgement of some work. Its remarks speak of that work alone, and never give the answer away.
type Mark struct {
	// Credit is from 0 to 1, and is 1 only for a right answer with its whole proof.
	Credit  *big.Rat
	Remarks []string
	// Rows and Servers, from 0, are those that the remarks point at.
	Rows, Servers []int
}

// Right reports whether the credit is full.
func (m Mark) Right() bool { return isOne(m.Credit) }

func isOne(value *big.Rat) bool { return value.Cmp(exact.Int(1)) == 0 }

func (m *Mark) say(remark string) {
	const most = 5
	if len(m.Remarks) < most {
		m.Remarks = append(m.Remarks, remark+".")
	}
}

func (m *Mark) fault(row int, err error) {
	m.Rows = append(m.Rows, row)
	m.say("Row " + itoa(row+1) + ": " + fault.From(err).Message)
}

// partly gives half of the share of the way that an unfinished answer has come.
func partly(share *big.Rat) *big.Rat {
	return exact.Quo(exact.Max(exact.Min(share, exact.Int(1)), new(big.Rat)), exact.Int(2))
}

// hundredths rounds down, so that only a right answer shows full points.
func hundredths(value *big.Rat) *big.Rat {
	return exact.Quo(floor(exact.Mul(value, exact.Int(100))), exact.Int(100))
}

// Points writes points, or a percentage, as a decimal.
func Points(value *big.Rat) string {
	return strings.TrimSuffix(strings.TrimRight(hundredths(value).FloatString(2), "0"), ".")
}

// Earned is the points that a mark gives.
func (t *Template) Earned(m Mark) *big.Rat { return hundredths(exact.Mul(m.Credit, t.Worth)) }

// Mark judges some work. An error means that the question itself cannot be decided.
func (p *Problem) Mark(w Work) (Mark, error) {
	m := Mark{Credit: new(big.Rat)}
	if err := w.checkSize(); err != nil {
		m.say(fault.From(err).Message)
		return m, nil
	}
	if w.Blank() {
		m.say("There is no answer yet")
		return m, nil
	}
	judge := map[string]func(Work, *Mark) error{Serve: p.markServe, Sets: p.markSets, Largest: p.markLargest, Region: p.markRegion, Extend: p.markExtend}[p.Kind]
	return m, judge(w, &m)
}

// markServe gives an unfinished proof credit only if it argues for the true verdict.
func (p *Problem) markServe(w Work, m *Mark) error {
	var share *big.Rat
	switch w.Answer {
	case Yes:
		split := p.judgeSplit(w, m)
		met := new(big.Rat)
		for _, object := range p.Objects {
			met.Add(met, exact.Min(exact.Mul(split.served[object], split.fitting), p.Demand[object]))
			if split.served[object].Cmp(p.Demand[object]) < 0 {
				m.say(p.name(object) + " gets " + words.Number(split.served[object].RatString()) + " from your sets, and needs " + p.Demand[object].RatString())
			}
		}
		if m.Remarks == nil {
			m.Credit = exact.Int(1)
			m.say("Your split serves the whole demand within every capacity")
			return nil
		}
		share = exact.Quo(met, exact.Sum(p.Demand))
	case No:
		bill := p.judgePrices(w, p.Demand, m)
		if bill == nil {
			return nil
		}
		if bill.lost != "" || bill.total.Cmp(bill.worth) > 0 {
			m.Credit = exact.Int(1)
			m.say("Your prices prove that this demand cannot be served: " + bill.sums())
			return nil
		}
		m.say("That proves nothing yet, since the bill must exceed the worth: " + bill.sums())
		bill.pointAtCheapest(m)
		share = exact.Quo(bill.total, bill.worth)
	default:
		m.say("Choose yes or no")
		return nil
	}
	// A code that is too hard to decide still has its proofs marked, without partial credit.
	if scale, err := p.scale(p.Demand, nil); err == nil && (scale.Cmp(exact.Int(1)) >= 0) == (w.Answer == Yes) {
		m.Credit = partly(share)
	}
	return nil
}

// markLargest gives a fifth for the value, and two fifths for each proof.
func (p *Problem) markLargest(w Work, m *Mark) error {
	truth, err := p.scale(p.alone(), nil)
	if err != nil {
		return err
	}
	award := func(fifths int, share *big.Rat) {
		m.Credit.Add(m.Credit, exact.Mul(share, big.NewRat(int64(fifths), 5)))
	}
	proof := func(share *big.Rat, sound bool) {
		if !sound || !isOne(share) {
			share = partly(share)
		}
		award(2, share)
	}
	name, split := p.name(p.Objects[0]), p.judgeSplit(w, m)
	reached := exact.Mul(split.served[p.Objects[0]], split.fitting)
	proof(exact.Quo(reached, truth), m.Remarks == nil)
	shown := "Your split shows that " + name + " can get " + words.Number(reached.RatString())
	if bill := p.judgePrices(w, p.alone(), m); bill != nil && bill.total.Sign() > 0 {
		bound := exact.Quo(bill.worth, bill.total)
		proof(exact.Quo(truth, bound), true)
		m.say(shown + ", and your prices that it can get at most " + words.Number(bound.RatString()))
		if bound.Cmp(reached) != 0 {
			m.say("The two must meet")
			bill.pointAtCheapest(m)
		}
	} else {
		m.say(shown)
		if bill != nil {
			bill.pointAtCheapest(m)
		}
	}
	switch value, err := readRate(w.Answer); {
	case err != nil:
		m.say("Your largest rate: " + fault.From(err).Message)
	case blank(w.Answer):
		m.say("Give the largest rate too")
	case value.Cmp(truth) == 0:
		award(1, exact.Int(1))
	case value.Cmp(reached) != 0:
		m.say("You give " + words.Number(value.RatString()) + " as the largest rate, which is not what your split serves")
	}
	return nil
}

// markSets gives the share of the sets that were found, less one for each that is wrong.
func (p *Problem) markSets(w Work, m *Mark) error {
	object := p.Objects[0]
	all, err := allSets(p.System, object)
	if err != nil {
		return err
	}
	var found [][]int
	for i, row := range w.Rows {
		if blank(row...) {
			continue
		}
		set, err := p.ReadSet(row[0])
		if err == nil {
			err = p.recovers(object, set)
		}
		isThis := func(other []int) bool { return slices.Equal(other, set) }
		switch {
		case err != nil:
			m.fault(i, err)
		case !slices.ContainsFunc(all, isThis):
			m.fault(i, fault.Invalid("", "%s gives %s, but has a %s to spare", setText(set), p.name(object), p.Member()))
		case !slices.ContainsFunc(found, isThis):
			found = append(found, set)
		}
	}
	m.Credit = big.NewRat(int64(max(len(found)-len(m.Rows), 0)), int64(len(all)))
	if len(found) < len(all) {
		m.Remarks = append(m.Remarks, "You have found "+words.Count(len(found), "recovery set")+", and there are more.")
	} else if m.Right() {
		m.say("Those are all the recovery sets of " + p.name(object))
	}
	return nil
}
