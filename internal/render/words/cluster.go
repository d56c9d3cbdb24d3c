package words

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
)

// Some names the first few of a list, and counts the rest.
func Some(names []string) string {
	const shown = 8
	if len(names) > shown {
		return strings.Join(names[:shown], ", ") + " and " + strconv.Itoa(len(names)-shown) + " more"
	}
	return strings.Join(names, ", ")
}

// Limiting says which servers limit a cluster, and what routing gains there.
func Limiting(a *api.CheckAnswer) (sentences []string) {
	c := a.Cluster
	switch working := len(exact.Support(Rats(a.Capacity))); {
	case c == nil || len(c.Limiting) == 0:
		return nil
	case len(c.Limiting) == working && working > 1:
		sentences = []string{"It is limited by all " + strconv.Itoa(working) + " working servers together."}
	default:
		sentences = []string{"It is limited by " + Count(len(c.Limiting), "server") + ": " + Some(c.Limiting) + "."}
	}
	gain := exact.Mul(exact.Sub(Rat(c.Gain), exact.Int(1)), exact.Int(100))
	switch {
	case c.Direct == "":
		return append(sentences, "Reading only the data shards would not serve it at all.")
	case gain.Sign() > 0:
		return append(sentences, "Routing serves "+decimal(gain, 3, false)+"% more than always reading the data shards, which serves "+Decimal(Rat(c.Direct))+" times the demand.")
	case a.Scale.Exact():
		return append(sentences, "Always reading the data shards does as well.")
	}
	return sentences
}

// Worst says which failure is the worst, and what then fits.
func Worst(a *api.StressAnswer) string {
	failed := Some(a.Names)
	if _, err := strconv.Atoi(strings.Join(a.Names[:min(len(a.Names), 1)], "")); err == nil {
		failed = strings.TrimLeft(Count(len(a.Names), "server"), "0123456789 ") + " " + failed
	}
	verdict := Verdict(&api.CheckAnswer{Verdict: a.Verdict, Scale: &a.Scale}) + "."
	switch {
	case len(a.Names) == 0:
		return "With no further failure: " + verdict
	case !a.Scale.Exact():
		return "The worst failure found so far is that of " + failed + ". Under every failure: " + verdict
	}
	return "The worst failure is that of " + failed + ". " + verdict
}

// ToAdd says how much capacity to add.
func ToAdd(a *api.ProvisionAnswer, servers []string) string {
	switch {
	case !a.Possible && len(a.Proof[0].Failed) == 0:
		return "No capacity is enough: an object in demand cannot be recovered."
	case !a.Possible:
		return "No capacity is enough: the failure of " + Some(Named(a.Proof[0].Failed, servers)) + " loses an object in demand."
	case a.Total.Upper == "0":
		return "Nothing needs to be added."
	}
	add := "Add " + Enough(Rat(a.Total.Upper)) + " in all, on " + Count(len(exact.Support(Rats(a.Added))), "server") + ". "
	if a.Total.Exact() {
		return add + "No less will do."
	}
	return add + "That is enough, and at least " + strings.TrimPrefix(decimal(Rat(a.Total.Lower), 4, false), "about ") + " is needed."
}

// Enough writes a capacity, rounded up.
func Enough(value *big.Rat) string {
	if text := value.RatString(); len(text) <= 6 {
		return text
	}
	return decimal(value, 4, true)
}
