package words

import (
	"cmp"
	"math/big"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
)

// Rat reads a number of an answer. Anything else reads as 0.
func Rat(text string) *big.Rat {
	if value, err := exact.ParseResult("", text); err == nil {
		return value
	}
	return new(big.Rat)
}

// Rats is Rat for a list.
func Rats(texts []string) []*big.Rat {
	values := make([]*big.Rat, len(texts))
	for i, text := range texts {
		values[i] = Rat(text)
	}
	return values
}

// Decimal writes a value as a short decimal, and marks any rounding.
func Decimal(value *big.Rat) string {
	text := strconv.FormatFloat(exact.Float(value), 'g', 3, 64)
	if Rat(text).Cmp(value) != 0 {
		return "≈" + text
	}
	return text
}

// Brief writes a value as a fraction if that is very short, and otherwise as a Decimal.
func Brief(value *big.Rat) string {
	const longest = 4
	if text := exact.String(value); len(text) <= longest {
		return text
	}
	return Decimal(value)
}

// Float is Rat, rounded for drawing.
func Float(text string) float64 {
	top, bottom, isFraction := strings.Cut(text, "/")
	if value, err := strconv.ParseFloat(top, 64); err == nil && len(text) < 300 {
		if divisor, _ := strconv.ParseFloat(bottom, 64); divisor != 0 {
			return value / divisor
		} else if !isFraction {
			return value
		}
	}
	return exact.Float(Rat(text))
}

// readable is the longest fraction that is shown as it is.
const readable = 9

// Number returns a short number as it is, and marks the rounding of a long one.
func Number(text string) string {
	if len(text) <= readable {
		return text
	}
	return "≈" + strconv.FormatFloat(Float(text), 'g', 5, 64)
}

// Full returns a number exactly, with its decimal value beside a fraction.
func Full(text string) string {
	if !strings.Contains(text, "/") {
		return text
	}
	decimal := strconv.FormatFloat(Float(text), 'g', 5, 64)
	if Rat(decimal).Cmp(Rat(text)) == 0 {
		return text + " = " + decimal
	}
	return text + " ≈ " + decimal
}

// decimal writes a number to some significant digits, rounded up or down, so that a bound stays a bound.
func decimal(value *big.Rat, digits int, up bool) string {
	rough := exact.Float(value)
	text := strconv.FormatFloat(rough, 'e', digits-1, 64)
	if rough < 1e-90 || rough > 1e90 {
		return "about " + strconv.FormatFloat(rough, 'g', digits, 64)
	}
	if side := Rat(text).Cmp(value); side != 0 && side < 0 == up {
		last := Rat("1" + text[strings.Index(text, "e"):])
		for range digits - 1 {
			last.Quo(last, exact.Int(10))
		}
		text = exact.Sub(Rat(text), exact.Mul(last, exact.Int(side))).RatString()
	}
	return strconv.FormatFloat(Float(text), 'g', digits+3, 64)
}

// bound returns a short number as it is, and a long one rounded to the safe side.
func bound(text string, up bool) string {
	if len(text) <= readable {
		return text
	}
	return decimal(Rat(text), 5, up)
}

// Bracket returns an exact value, or says that it is only bracketed.
func Bracket(b api.Bracket) string {
	if b.Exact() {
		return Number(b.Lower)
	}
	return "between " + bound(b.Lower, false) + " and " + bound(b.Upper, true)
}

// MaxRate returns what is proven of the largest rate of one object, from 0.
func MaxRate(a *api.BoundsAnswer, object int) api.Bracket {
	rate := api.Bracket{Lower: a.MaxRate[object], Upper: a.MaxRate[object]}
	if a.MaxRateUpper != nil {
		rate.Upper = a.MaxRateUpper[object]
	}
	return rate
}

// CompareCounts orders whole numbers written in decimal.
func CompareCounts(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
