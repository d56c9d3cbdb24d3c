// Package exact reads and combines rational numbers without rounding.
package exact

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// Parse reads an integer, a decimal with an optional exponent, or a quotient of two of
// those. field names the input in errors.
func Parse(field, text string) (*big.Rat, error) {
	if err := limit.NumberLength.Check(field, len(text)); err != nil {
		return nil, err
	}
	return parse(field, text)
}

// ParseResult reads a number that the engine wrote, which may be far longer than any input.
func ParseResult(field, text string) (*big.Rat, error) {
	if err := limit.ResultLength.Check(field, len(text)); err != nil {
		return nil, err
	}
	return parse(field, text)
}

// ParseRate is Parse for a quantity that cannot be negative.
func ParseRate(field, text string) (*big.Rat, error) {
	rate, err := Parse(field, text)
	if err == nil && rate.Sign() < 0 {
		return nil, fault.Invalid(field, "%s is negative; use 0 or more", fault.Quote(text))
	}
	return rate, err
}

func parse(field, text string) (*big.Rat, error) {
	top, bottom, isQuotient := strings.Cut(text, "/")
	if !isQuotient {
		bottom = "1"
	}
	if len(text) < 20 && isDigits(top) && isDigits(bottom) && bottom[0] != '0' {
		// Fewer than 20 digits always fit.
		numerator, _ := strconv.ParseUint(top, 10, 64)
		denominator, _ := strconv.ParseUint(bottom, 10, 64)
		return wordFraction(numerator, denominator), nil
	}
	if before, after, _ := strings.Cut(text, "."); len(text) < 20 && isDigits(before) && isDigits(after) {
		numerator, _ := strconv.ParseUint(before+after, 10, 64)
		denominator := uint64(1)
		for range after {
			denominator *= 10
		}
		return wordFraction(numerator, denominator), nil
	}
	value, err := parseDecimal(field, top, text)
	if err != nil || !isQuotient {
		return value, err
	}
	divisor, err := parseDecimal(field, bottom, text)
	if err != nil {
		return nil, err
	}
	if divisor.Sign() == 0 {
		return nil, fault.Invalid(field, "%s divides by zero", fault.Quote(text))
	}
	return value.Quo(value, divisor), nil
}

// parseDecimal does not leave the syntax to big.Rat, which reads "010/3" as octal.
func parseDecimal(field, part, whole string) (*big.Rat, error) {
	part = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(part)), "−", "-")
	mantissa, power, hasPower := strings.Cut(part, "e")
	mantissa, negative := cutSign(mantissa)
	power, small := cutSign(power)
	before, after, _ := strings.Cut(mantissa, ".")
	if !isDigits(before+after) || hasPower && !isDigits(power) {
		return nil, fault.Invalid(field, "%s is not a number; write it like 2, 0.25 or 3/2", fault.Quote(whole))
	}
	exponent := 0
	if hasPower {
		var err error
		exponent, err = strconv.Atoi(power)
		if err != nil || int64(exponent) > limit.Exponent.Max() {
			return nil, limit.Exponent.Row().Exceeded(field, fault.Quote(whole))
		}
		if small {
			exponent = -exponent
		}
	}
	digits, _ := new(big.Int).SetString(before+after, 10)
	if negative {
		digits.Neg(digits)
	}
	exponent -= len(after)
	if exponent < 0 {
		return new(big.Rat).SetFrac(digits, powerOfTen(-exponent)), nil
	}
	return new(big.Rat).SetInt(digits.Mul(digits, powerOfTen(exponent))), nil
}

func cutSign(text string) (rest string, negative bool) {
	rest, negative = strings.CutPrefix(text, "-")
	if negative {
		return rest, true
	}
	return strings.TrimPrefix(text, "+"), false
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(c rune) bool { return c < '0' || c > '9' })
}

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}
