package verify

import (
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/strict"
)

// claim is a part of an answer, as anyone may have written it. It remembers which of its own parts
// have been asked for, so that a field which no check reads cannot pass as checked.
type claim struct {
	audit *Audit
	// path names the field, without places in lists.
	path  string
	raw   json.RawMessage
	asked bool
	parts []*claim
	split bool
	name  string
}

// given is false for a field that is missing or null.
func (c *claim) given() bool { return c.raw != nil && string(c.raw) != "null" }

func (c *claim) child(name string, raw json.RawMessage) *claim {
	return &claim{audit: c.audit, path: strings.TrimPrefix(c.path+"."+name, "."), raw: raw, name: name}
}

func (c *claim) unreadable(expected string) {
	c.audit.refuse(fault.Invalid(strings.TrimSuffix("answer."+c.path, "."), "expected %s", expected))
}

// field returns a member of an object, under its name in any letter case.
func (c *claim) field(name string) *claim {
	if c.given() && !c.split {
		c.split = true
		seen := map[string]bool{}
		err := strict.Members(c.raw, func(member string, value json.RawMessage) error {
			if seen[strings.ToLower(member)] {
				return errors.ErrUnsupported
			}
			seen[strings.ToLower(member)] = true
			c.parts = append(c.parts, c.child(member, value))
			return nil
		})
		if err != nil {
			c.unreadable("an object that has each field once")
		}
	}
	for _, part := range c.parts {
		if strings.EqualFold(part.name, name) {
			part.asked = true
			return part
		}
	}
	return c.child(name, nil)
}

// items returns the entries of a list.
func (c *claim) items() []*claim {
	if !c.split {
		c.split = true
		for _, raw := range decode[[]json.RawMessage](c, "a list") {
			c.parts = append(c.parts, &claim{audit: c.audit, path: c.path, raw: raw, asked: true})
		}
	}
	return c.parts
}

func (c *claim) visitUnread(visit func(*claim)) {
	for _, part := range c.parts {
		if part.asked {
			part.visitUnread(visit)
		} else if part.given() {
			visit(part)
		}
	}
}

func decode[T any](c *claim, expected string) (value T) {
	if c.given() && json.Unmarshal(c.raw, &value) != nil {
		c.unreadable(expected)
		var zero T
		return zero
	}
	return value
}

func (c *claim) text() string { return decode[string](c, "a string") }

func (c *claim) flag() bool { return decode[bool](c, "true or false") }

func (c *claim) integer() int { return decode[int](c, "a whole number") }

// indexes reads numbers that count from 1, and returns them from 0.
func (c *claim) indexes() []int {
	numbers := decode[[]int](c, "a list of whole numbers")
	for i := range numbers {
		numbers[i]--
	}
	return numbers
}

func (c *claim) number() *big.Rat { return c.parse([]api.Number{decode[api.Number](c, "a number")})[0] }

func (c *claim) numberOr(otherwise *big.Rat) *big.Rat {
	if !c.given() {
		return otherwise
	}
	return c.number()
}

func (c *claim) numbers() []*big.Rat { return c.parse(decode[[]api.Number](c, "a list of numbers")) }

// parse refuses numbers whose common denominator is longer than any one may be.
func (c *claim) parse(texts []api.Number) []*big.Rat {
	values, common := slices.Repeat([]*big.Rat{new(big.Rat)}, len(texts)), big.NewInt(1)
	for i := 0; i < len(texts) && c.audit.err == nil; i++ {
		value, err := exact.ParseResult("answer."+c.path, string(texts[i]))
		if err == nil {
			values[i] = value
			exact.ExtendDenominator(common, value)
			err = limit.ResultLength.Check("answer."+c.path, common.BitLen()*3/10)
		}
		c.audit.refuse(err)
	}
	return values
}

// bracket reads two ends, which must be in order.
func (c *claim) bracket() (lower, upper *big.Rat) {
	lower, upper = c.field("lower").number(), c.field("upper").number()
	if lower.Cmp(upper) > 0 {
		c.audit.fail("%s has its lower end above its upper end", c.path)
	}
	return lower, upper
}

// The methods below check a field that merely follows from others, if the answer has it.

func (c *claim) equals(want *big.Rat) {
	if c.given() && c.number().Cmp(want) != 0 {
		c.audit.fail("%s is %s, not %s", c.path, want.RatString(), c.number().RatString())
	}
}

func (c *claim) equalsAll(want []*big.Rat) {
	if c.given() && !exact.Equal(c.numbers(), want) {
		c.audit.fail("%s is %s, not %s", c.path, pointText(want), pointText(c.numbers()))
	}
}

func (c *claim) lists(want []int) {
	if c.given() && !slices.Equal(c.indexes(), want) {
		c.audit.fail("%s does not agree with the request", c.path)
	}
}

func (c *claim) names(want []string) {
	if c.given() && !slices.Equal(decode[[]string](c, "a list of names"), want) {
		c.audit.fail("%s does not agree with the request", c.path)
	}
}
