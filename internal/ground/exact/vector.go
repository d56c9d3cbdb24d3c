package exact

import (
	"math/big"
	"slices"
)

// Int returns n as a rational.
func Int(n int) *big.Rat {
	if n < 0 {
		return new(big.Rat).SetInt64(int64(n))
	}
	return wordFraction(uint64(n), 1)
}

// Floor returns the largest integer that is at most v.
func Floor(v *big.Rat) *big.Int { return new(big.Int).Div(v.Num(), v.Denom()) }

// Add returns a + b. Like its siblings, it leaves its arguments alone.
func Add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

// Sub returns a − b.
func Sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// Mul returns a × b.
func Mul(a, b *big.Rat) *big.Rat {
	if p, q, short := halfWords(a); short {
		if r, s, short := halfWords(b); short {
			return wordFraction(p*r, q*s)
		}
	}
	return new(big.Rat).Mul(a, b)
}

// Quo returns a / b, for b ≠ 0.
func Quo(a, b *big.Rat) *big.Rat {
	if p, q, short := halfWords(a); short {
		if r, s, short := halfWords(b); short && r != 0 {
			return wordFraction(p*s, q*r)
		}
	}
	return new(big.Rat).Quo(a, b)
}

// Min returns the smaller of a and b.
func Min(a, b *big.Rat) *big.Rat {
	if b.Cmp(a) < 0 {
		return b
	}
	return a
}

// Max returns the larger of a and b.
func Max(a, b *big.Rat) *big.Rat {
	if b.Cmp(a) > 0 {
		return b
	}
	return a
}

// Float returns the nearest float64, for searching and drawing.
func Float(a *big.Rat) float64 {
	f, _ := a.Float64()
	return f
}

// Repeat returns n separate copies of an integer.
func Repeat(value, n int) []*big.Rat {
	values := make([]*big.Rat, n)
	for i := range values {
		values[i] = Int(value)
	}
	return values
}

// Scaled returns factor × values.
func Scaled(values []*big.Rat, factor *big.Rat) []*big.Rat {
	scaled := make([]*big.Rat, len(values))
	for i, v := range values {
		scaled[i] = Mul(v, factor)
	}
	return scaled
}

// Dot returns Σ a_i b_i.
func Dot(a, b []*big.Rat) *big.Rat {
	x, under := Integers(a)
	y, alsoUnder := Integers(b)
	return Fraction(DotInt(x, y), under.Mul(under, alsoUnder))
}

// DotInt is Dot for integers.
func DotInt(a, b []*big.Int) *big.Int {
	// A product of two short numbers is below 2^56, so 64 of them can be added in a word.
	const shortBits, mostShort = 28, 64
	var sum, term big.Int
	var short int64
	for i := range a {
		if i < mostShort && a[i].BitLen() <= shortBits && b[i].BitLen() <= shortBits {
			short += a[i].Int64() * b[i].Int64()
		} else {
			sum.Add(&sum, term.Mul(a[i], b[i]))
		}
	}
	if sum.Sign() == 0 {
		return sum.SetInt64(short)
	}
	return sum.Add(&sum, term.SetInt64(short))
}

// Sum returns Σ values.
func Sum(values []*big.Rat) *big.Rat { return Dot(values, Repeat(1, len(values))) }

// Equal reports whether two lists have the same values.
func Equal(a, b []*big.Rat) bool {
	return slices.EqualFunc(a, b, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// AtLeast reports whether a_i ≥ b_i for each entry of b. a may be longer.
func AtLeast(a, b []*big.Rat) bool {
	for i := range b {
		if a[i].Cmp(b[i]) < 0 {
			return false
		}
	}
	return true
}

// Padded extends values with zeros to a length.
func Padded(values []*big.Rat, length int) []*big.Rat {
	return append(slices.Clone(values), Repeat(0, length-len(values))...)
}

// Support lists the positions of the values that are not zero.
func Support(values []*big.Rat) []int {
	var support []int
	for i, v := range values {
		if v.Sign() != 0 {
			if support == nil {
				support = make([]int, 0, min(len(values)-i, 64))
			}
			support = append(support, i)
		}
	}
	return support
}

// ExtendDenominator makes common the least common multiple of itself and v's denominator.
func ExtendDenominator(common *big.Int, v *big.Rat) {
	if v.IsInt() || common.IsUint64() && v.Denom().IsUint64() && common.Uint64()%v.Denom().Uint64() == 0 {
		return
	}
	if _, q, short := halfWords(v); short && common.BitLen() <= 32 {
		common.SetUint64(common.Uint64() / gcd(common.Uint64(), q) * q)
		return
	}
	shared := new(big.Int).GCD(nil, nil, common, v.Denom())
	common.Mul(common, shared.Quo(v.Denom(), shared))
}

// Bits bounds the length of values over their least common denominator.
func Bits(values []*big.Rat) (bits int) {
	common := Whole(1)
	for i, v := range values {
		if i == 0 || v != values[i-1] {
			ExtendDenominator(common, v)
			bits = max(bits, v.Num().BitLen())
		}
	}
	return bits + common.BitLen()
}

// Integers writes values over their least common denominator.
func Integers(values []*big.Rat) (numerators []*big.Int, denominator *big.Int) {
	denominator = Whole(1)
	for _, v := range values {
		ExtendDenominator(denominator, v)
	}
	numerators = make([]*big.Int, len(values))
	cells := Zeros(len(values))
	var multiple big.Int
	for i, v := range values {
		if p, q, short := halfWords(v); short && denominator.BitLen() <= 32 {
			numerators[i] = cells[i].SetUint64(p * (denominator.Uint64() / q))
			continue
		}
		multiple.Set(denominator)
		if !v.IsInt() {
			multiple.Quo(denominator, v.Denom())
		}
		numerators[i] = cells[i].Mul(&multiple, v.Num())
	}
	return numerators, denominator
}

// Reduce divides integers by their greatest common divisor, which is 1 if all are zero.
func Reduce(values []*big.Int) (reduced []*big.Int, divisor *big.Int) {
	divisor = new(big.Int)
	for _, v := range values {
		if v.BitLen() == 1 {
			return values, Whole(1)
		}
		if v.Sign() != 0 && v.CmpAbs(divisor) != 0 {
			divisor.GCD(nil, nil, divisor, v)
			if divisor.BitLen() == 1 {
				return values, divisor
			}
		}
	}
	if divisor.Sign() == 0 {
		return values, big.NewInt(1)
	}
	reduced = make([]*big.Int, len(values))
	for i, v := range values {
		reduced[i] = new(big.Int).Quo(v, divisor)
	}
	return reduced, divisor
}

// Coprime returns the coprime integers factor × values, where factor > 0.
func Coprime(values []*big.Rat) (integers []*big.Int, factor *big.Rat) {
	numerators, denominator := Integers(values)
	integers, divisor := Reduce(numerators)
	return integers, Fraction(denominator, divisor)
}

// Rats converts integers.
func Rats(values []*big.Int) []*big.Rat {
	rats := make([]*big.Rat, len(values))
	for i, v := range values {
		rats[i] = new(big.Rat).SetInt(v)
	}
	return rats
}

// Strings is String for a list.
func Strings(values []*big.Rat) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		if i > 0 && v == values[i-1] {
			texts[i] = texts[i-1]
		} else {
			texts[i] = String(v)
		}
	}
	return texts
}
