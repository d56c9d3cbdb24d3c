package demands

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/ground/fault"
)

// numbers reads numbers in a spreadsheet's locale, which it learns from those that are not ambiguous.
type numbers struct {
	mark      byte // the decimal mark, once known
	stated    bool
	delimiter rune
	unit      string
}

var spacing = strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", "")

// hasThousands reports groups of three digits set off by one kind of mark, and any decimals after them.
func hasThousands(text string) bool {
	text = strings.TrimPrefix(text, "+")
	rest := strings.TrimLeft(text, "0123456789")
	if lead := len(text) - len(rest); lead < 1 || lead > 3 || text[0] == '0' || rest == "" {
		return false
	}
	_, size := utf8.DecodeRuneInString(rest)
	mark, groups := rest[:size], 0
	for ; strings.HasPrefix(rest, mark) && len(rest) >= size+3 && isDigits(rest[size:size+3]); groups++ {
		rest = rest[size+3:]
	}
	decimals := rest == "" || strings.ContainsAny(rest[:1], ".,") && rest[:1] != mark && (len(rest) == 1 || isDigits(rest[1:]))
	return groups > 0 && decimals && (mark == "." || mark == "," || spacing.Replace(mark) == "")
}

// use requires every rate that has a unit to have the same one.
func (n *numbers) use(unit string) error {
	if unit != "" && n.unit != "" && unit != n.unit {
		return fault.Invalid("", "this is in %s, and earlier rates are in %s; write them all in one unit", unit, n.unit)
	}
	n.unit = cmp.Or(n.unit, unit)
	return nil
}

func (n *numbers) read(cell string) (api.Number, error) {
	if cell == "" {
		return "", fault.Invalid("", "the cell is empty; write 0 for no demand")
	}
	text, exponent, unit := cutUnit(cell)
	if err := n.use(unit); err != nil {
		return "", err
	}
	plain, isGrouped := text, len(text) > 4 && hasThousands(text)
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
				return "", fault.Invalid("", "%s could be a decimal or thousands; say which mark is the decimal one, by setting decimal to point or comma", fault.Quote(text))
			}
		case n.stated && mark != n.mark:
			return "", fault.Invalid("", "%s does not have the decimal mark %q", fault.Quote(text), n.mark)
		default:
			n.mark = mark
		}
		if isGrouped {
			plain = strings.ReplaceAll(plain, string('.'+','-mark), "")
		}
		plain = strings.Replace(plain, ",", ".", 1)
	}
	plain += exponent
	const surelyShort = 15
	if whole, decimals, _ := strings.Cut(plain, "."); len(plain) <= surelyShort && isDigits(whole) && (decimals == "" && plain == whole || isDigits(decimals)) {
		return api.Number(plain), nil
	}
	if _, err := exact.ParseRate("", plain); err != nil {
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
