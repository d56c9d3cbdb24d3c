package demands

import (
	"regexp"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// numbers reads numbers in a spreadsheet's locale, which it learns from those that are not ambiguous.
type numbers struct {
	mark      byte // the decimal mark, once known
	stated    bool
	delimiter rune
}

var (
	// grouped matches thousands set off by one kind of mark, and any decimals after them.
	grouped = regexp.MustCompile(`^\+?[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d*)?|(?:\.\d{3})+(?:,\d*)?|(?:[ '’\x{a0}\x{202f}]\d{3})+(?:[.,]\d*)?)$`)
	spacing = strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", "")
)

func (n *numbers) read(text string) (api.Number, error) {
	if text == "" {
		return "", fault.Invalid(inField, "the cell is empty; write 0 for no demand")
	}
	plain, isGrouped := text, len(text) > 4 && grouped.MatchString(text)
	if isGrouped {
		plain = spacing.Replace(text)
	}
	if at := strings.LastIndexAny(plain, ".,"); at >= 0 {
		last, mark := plain[at], plain[at]
		switch {
		case isGrouped && strings.Count(plain, string(last)) > 1:
			mark = '.' + ',' - last
		case isGrouped && plain == text && strings.IndexAny(plain, ".,") == at:
			if mark = n.settle(last); mark == 0 {
				return "", fault.Invalid(inField, "%s could be a decimal or thousands; say which mark is the decimal one with --decimal point or --decimal comma", fault.Quote(text))
			}
		case n.stated && mark != n.mark:
			return "", fault.Invalid(inField, "%s does not have the decimal mark %q", fault.Quote(text), n.mark)
		default:
			n.mark = mark
		}
		if isGrouped {
			plain = strings.ReplaceAll(plain, string('.'+','-mark), "")
		}
		plain = strings.Replace(plain, ",", ".", 1)
	}
	if _, err := exact.ParseRate(inField, plain); err != nil {
		refusal := *fault.From(err)
		refusal.Message = strings.Replace(refusal.Message, fault.Quote(plain), fault.Quote(text), 1)
		return "", &refusal
	}
	return api.Number(plain), nil
}

// settle gives the decimal mark for a number like 1,250 or 1.250, or 0. Unless it was stated, only
// the reading as a decimal is ever chosen, and only where the file's habits agree with it.
func (n *numbers) settle(seen byte) byte {
	usual := byte('.')
	if n.delimiter == ';' {
		usual = ','
	}
	switch {
	case n.stated:
		return n.mark
	case seen == n.mark, n.mark == 0 && seen == usual:
		return seen
	}
	return 0
}
