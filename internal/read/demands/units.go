package demands

import (
	"slices"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/read/sheet"
)

var (
	periods = map[string]string{"s": "s", "sec": "s", "second": "s", "m": "min", "min": "min", "minute": "min", "h": "h", "hr": "h", "hour": "h", "d": "day", "day": "day"}
	// requestWords all count requests. Amounts of data keep their own names.
	requestWords = strings.Fields("1 req request r op read rd query querie hit io get call")
	dataWords    = strings.Fields("b kb mb gb tb kib mib gib tib byte bit kbit mbit gbit")
	wholeUnits   = map[string]string{"rps": "/s", "reqps": "/s", "qps": "/s", "iops": "/s", "ops": "/s", "hz": "/s", "rpm": "/min", "qpm": "/min"}
	// multiples are what dashboards put after a large number.
	multiples = map[string]string{"k": "e3", "K": "e3", "M": "e6", "Mil": "e6"}
)

// parseUnit writes a unit of rate in one way, as in req/s or MB/min, or returns "" if the text is none.
func parseUnit(text string) string {
	if len(text) > 32 {
		return ""
	}
	if multiple, rest, found := strings.Cut(text, " "); found && multiples[multiple] != "" && parseUnit(rest) != "" {
		return strings.ToLower(multiple[:1]) + " " + parseUnit(rest)
	}
	lower := strings.ReplaceAll(strings.ToLower(text), " per ", "/")
	if period, found := wholeUnits[lower]; found {
		return "req" + period
	}
	amount, period, _ := strings.Cut(strings.Replace(lower, "per ", "/", 1), "/")
	amount, period = strings.TrimSuffix(strings.TrimSpace(amount), "s"), periods[strings.TrimSpace(period)]
	switch {
	case period == "":
		return ""
	case amount == "" || slices.Contains(requestWords, amount):
		return "req/" + period
	case amount[0] == 'k' && slices.Contains(requestWords, amount[1:]):
		return "k req/" + period
	case slices.Contains(dataWords, amount):
		return strings.TrimSpace(text[:strings.IndexAny(text, "/ ")]) + "/" + period
	}
	return ""
}

// unitIn finds the unit of a heading: all of it, its bracket, or its last word.
func unitIn(heading string) string {
	before, inside := cutBracket(heading)
	last := heading[strings.LastIndexAny(heading, " _,")+1:]
	for _, text := range []string{inside, before, last} {
		if unit := parseUnit(text); unit != "" {
			return unit
		}
	}
	return ""
}

// cutUnit splits "1.2K req/s" into 1.2, e3 and req/s. A text that ends in anything else stays whole.
func cutUnit(text string) (number, exponent, unit string) {
	end := strings.IndexFunc(text, unicode.IsLetter)
	for end > 0 && text[end]|0x20 == 'e' && end+1 < len(text) && strings.ContainsAny(text[end+1:end+2], "0123456789+-") {
		next := strings.IndexFunc(text[end+1:], unicode.IsLetter)
		if next < 0 {
			return text, "", ""
		}
		end += 1 + next
	}
	if end <= 0 {
		return text, "", ""
	}
	number = strings.TrimRight(text[:end], " /\u00a0\u202f")
	rest := sheet.Trim(text[len(number):])
	if multiple, after, _ := strings.Cut(rest, " "); multiples[multiple] != "" {
		exponent, rest = multiples[multiple], after
	}
	if unit = parseUnit(rest); unit == "" && rest != "" {
		return text, "", ""
	}
	return number, exponent, unit
}

// isRate accepts whatever is meant as one, even if it will be refused. A date is none.
func isRate(c sheet.Cell) bool {
	text, _, _ := cutUnit(c.Text)
	return strings.ContainsAny(text, "0123456789") && strings.Trim(text, "0123456789.,/eE+-−'’ \u00a0\u202f") == "" && text[0]|0x20 != 'e' && !isDate(text)
}
