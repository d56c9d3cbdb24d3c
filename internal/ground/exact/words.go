package exact

import (
	"math/big"
	"strconv"
)

// Nearly all numbers in practice fit a machine word, and math/big spends its time on them allocating.

// Zeros returns integers that share one allocation until they outgrow two words each.
func Zeros(count int) []big.Int {
	values, words := make([]big.Int, count), make([]big.Word, 2*count)
	for i := range values {
		values[i].SetBits(words[2*i : 2*i : 2*i+2])
	}
	return values
}

// halfWords returns the parts of a fraction that is not negative, if products of such parts fit a word.
func halfWords(v *big.Rat) (numerator, denominator uint64, short bool) {
	if v.Sign() < 0 || v.Num().BitLen() > 32 {
		return 0, 0, false
	}
	if v.IsInt() {
		return v.Num().Uint64(), 1, true
	}
	return v.Num().Uint64(), v.Denom().Uint64(), v.Denom().BitLen() <= 32
}

// Fraction returns a/b, for b > 0.
func Fraction(a, b *big.Int) *big.Rat {
	if !a.IsUint64() || !b.IsUint64() {
		return new(big.Rat).SetFrac(a, b)
	}
	return wordFraction(a.Uint64(), b.Uint64())
}

func wordFraction(a, b uint64) *big.Rat {
	divisor, rest := b, a
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	// Denom is documented to refer into a Rat that has been set.
	r := new(big.Rat).SetUint64(a / divisor)
	r.Denom().SetUint64(b / divisor)
	return r
}

// String writes a value in lowest terms, as "4" or "13/3".
func String(v *big.Rat) string {
	numerator, denominator, short := halfWords(v)
	if !short {
		return v.RatString()
	}
	var room [24]byte
	text := strconv.AppendUint(room[:0], numerator, 10)
	if denominator != 1 {
		text = strconv.AppendUint(append(text, '/'), denominator, 10)
	}
	return string(text)
}
