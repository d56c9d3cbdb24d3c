package formula

import (
	"cmp"
	"math/big"

	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// form is a constant plus multiples of rates, none of them 0.
type form struct {
	constant *big.Rat
	rates    map[int]*big.Rat
	// numbered means that its one object was given by number. label means that it was a whole number in brackets.
	numbered, label bool
}

// everyRate stands for λ without a subscript.
const everyRate = -1

func constant(value *big.Rat) form { return form{constant: value, rates: map[int]*big.Rat{}} }

func rateOf(objects ...int) form {
	f := constant(new(big.Rat))
	for _, object := range objects {
		f.rates[object] = exact.Int(1)
	}
	return f
}

func (f form) isConstant() bool { return len(f.rates) == 0 }

func (f form) isRate() bool { return len(f.rates) == 1 && f.constant.Sign() == 0 }

// only returns the object and coefficient of a form that isRate.
func (f form) only() (int, *big.Rat) {
	for object, coefficient := range f.rates {
		return object, coefficient
	}
	return 0, nil
}

func checkLength(value *big.Rat) error {
	return limit.DenominatorBits.Check(field, max(value.Num().BitLen(), value.Denom().BitLen()))
}

func (f form) checkLength() error {
	common := new(big.Int).Set(f.constant.Denom())
	for _, coefficient := range f.rates {
		if exact.ExtendDenominator(common, coefficient); int64(common.BitLen()) > limit.DenominatorBits.Max() {
			return limit.DenominatorBits.Row().Exceeded(field, "the common denominator")
		}
	}
	return nil
}

// spend counts the numbers that are computed, so that a short text cannot ask for endless work.
func (r *reader) spend(value *big.Rat) *big.Rat {
	bits := value.Num().BitLen() + value.Denom().BitLen()
	r.terms += 1 + bits/64
	r.Account.Charge(work.ForFractions(2, bits))
	r.refuse(r.at, cmp.Or(limit.Terms.Check(field, r.terms), checkLength(value)))
	if r.err != nil {
		return exact.Int(1)
	}
	return value
}

// plus adds to its first argument, in place.
func (r *reader) plus(sum, term form) form {
	for object, coefficient := range term.rates {
		sum.rates[object] = r.spend(exact.Add(cmp.Or(sum.rates[object], new(big.Rat)), coefficient))
		if sum.rates[object].Sign() == 0 {
			delete(sum.rates, object)
		}
	}
	return form{constant: r.spend(exact.Add(sum.constant, term.constant)), rates: sum.rates}
}

func (r *reader) scaled(f form, factor *big.Rat) form {
	product := constant(r.spend(exact.Mul(f.constant, factor)))
	product.numbered = f.numbered
	if factor.Sign() != 0 {
		for object, coefficient := range f.rates {
			product.rates[object] = r.spend(exact.Mul(coefficient, factor))
		}
	}
	return product
}

func (r *reader) times(at int, a, b form) form {
	if a.isConstant() {
		return r.scaled(b, a.constant)
	}
	if !b.isConstant() {
		r.fail(at, "a product of two rates is not linear; is a sign missing?")
	}
	return r.scaled(a, b.constant)
}

func (r *reader) over(at int, a, b form) form {
	if !b.isConstant() || b.constant.Sign() == 0 {
		r.fail(at, "divide only by a number that is not 0")
		return a
	}
	return r.scaled(a, new(big.Rat).Inv(b.constant))
}
