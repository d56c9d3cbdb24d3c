package paste

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/sheet"
)

// contents is a layout written as what each server stores: "a | b | a+b, a+2b". A bar or a line end
// divides the servers, a comma divides one server's columns, and "name:" may start a server.
type contents struct {
	*reader
	grid
	columns []map[string]byte
}

// looksLikeContents requires names, and no number but a coefficient, a server's label or a lone 0.
func (r *reader) looksLikeContents() bool {
	names, divided := 0, 0
	for line := range lines(r.tokens) {
		if isTitle(line) {
			continue
		}
		for i, t := range line {
			switch t.kind {
			case number:
				next := line[i+1]
				if r.textOf(t) != "0" && next.kind != '*' && next.kind != '.' && next.kind != ':' && next.kind != word && (next.kind != '(' || line[i+2].kind != word) || next.kind == number {
					return false
				}
			case word:
				if _, isTruth := truth(r.textOf(t)); isTruth {
					return false
				}
				names++
			case '|', '+', ',', newline:
				divided++
			case '[', '{', '&', '^', '=':
				return false
			}
		}
	}
	return names > 0 && divided > 1 && !r.isBareHex(r.tokens)
}

// isTitle spots a line that is empty, ends in a colon, or is several words with no sign between them.
func isTitle(line []token) bool {
	if len(line) == 1 || line[len(line)-2].kind == ':' {
		return true
	}
	return len(line) > 2 && line[0].kind == word && line[1].kind != ':' &&
		!slices.ContainsFunc(line, func(t token) bool { return strings.ContainsRune("|+,:*", rune(t.kind)) }) &&
		(line[1].kind == word || line[1].kind == number)
}

func (r *reader) readContents() (*grid, error) {
	if !r.looksLikeContents() {
		return nil, nil
	}
	c := &contents{reader: r}
	for line := range lines(r.tokens) {
		plain := slices.DeleteFunc(slices.Clone(line), func(t token) bool { return t.kind == '"' || t.kind == '(' || t.kind == ')' || r.is(t, "over") })
		if len(plain) == 1 || c.columns == nil && isTitle(plain) {
			continue
		}
		for i, t := range line[1:] {
			if before := line[i].kind; t.kind == '(' && (before == '-' || before == '*' || before == number) {
				return nil, r.fail(t.from, "multiply out this bracket, as in 2a+2b for 2(a+b)")
			}
		}
		if err := c.readLine(plain); err != nil {
			return nil, err
		}
	}
	return c.finish()
}

func (c *contents) readLine(line []token) error {
	if line[0].kind == '|' {
		line = line[1:]
	}
	for len(line) > 1 {
		end := slices.IndexFunc(line, func(t token) bool { return t.kind == '|' || t.kind == newline })
		server, name := line[:end+1], strconv.Itoa(len(c.servers)+1)
		if colon := slices.IndexFunc(server, func(t token) bool { return t.kind == ':' }); colon > 0 {
			name, server = c.text[server[0].from:server[colon-1].to], server[colon+1:]
		}
		for len(server) > 1 {
			length, err := c.readColumn(server)
			if err != nil {
				return err
			}
			server = server[length+1:]
		}
		c.servers, line = append(c.servers, name), line[end+1:]
		if err := cmp.Or(limit.Servers.Check(inField, len(c.servers)), limit.Columns.Check(inField, len(c.columns))); err != nil {
			return err
		}
	}
	return nil
}

// readColumn reads a sum up to a comma or the server's end, and returns its length.
func (c *contents) readColumn(tokens []token) (int, error) {
	column, at := map[string]byte{}, 0
	for at == 0 || tokens[at].kind == '+' || tokens[at].kind == '-' {
		negative := tokens[at].kind == '-'
		if negative || tokens[at].kind == '+' {
			at++
		}
		start, coefficient := tokens[at], 1
		if start.kind == number {
			var whole bool
			if coefficient, whole = integer(c.textOf(start)); !whole {
				coefficient = -1
			}
			if at++; tokens[at].kind == '*' || tokens[at].kind == '.' {
				at++
			} else if coefficient == 0 && tokens[at].kind != word {
				continue
			}
		}
		if tokens[at].kind != word {
			return 0, c.fail(tokens[at].from, "an object's name is missing here; write servers like a | b | a+b")
		}
		value, complaint := c.element(coefficient, negative, c.text[tokens[max(at-1, 0)].from:tokens[at].to])
		if complaint != "" {
			return 0, c.fail(start.from, "%s", strings.Replace(complaint, "is not 0 or 1", "has a coefficient other than 1", 1))
		}
		name := c.textOf(tokens[at])
		column[name] = c.field.Add(column[name], value)
		c.objects, at = append(c.objects, name), at+1
	}
	if k := tokens[at].kind; k != ',' && k != '|' && k != newline {
		return 0, c.fail(tokens[at].from, "%s is out of place; put + between terms, a comma between columns and | between servers", fault.Quote(c.textOf(tokens[at])))
	}
	c.columns, c.placement = append(c.columns, column), append(c.placement, len(c.servers))
	return at, nil
}

// finish orders the objects: a, b, c and x1, x2, x10 as they count, and other names as they first appear.
func (c *contents) finish() (*grid, error) {
	row := map[string]int{}
	c.objects = slices.DeleteFunc(c.objects, func(name string) bool {
		_, seen := row[name]
		row[name] = 0
		return seen
	})
	// A lone line such as "object, s1, s2" is the header of an empty table.
	if len(c.objects) == 0 || len(c.servers) == 1 && len(c.objects) > 1 && isCorner(sheet.Cell{Text: c.objects[0]}) {
		return nil, errNoMatrix()
	}
	for _, t := range c.tokens {
		name := c.textOf(t)
		first, size := utf8.DecodeRuneInString(name)
		_, isObject := row[name]
		if _, scales := row[name[size:]]; isObject && scales && strings.ContainsRune("αβγωw", first) {
			return nil, c.fail(t.from, "%s may be an object or a multiple of %s; write a coefficient as a number, such as 2%s", fault.Quote(name), name[size:], name[size:])
		}
	}
	if err := code.CheckSize(len(c.objects), len(c.columns)); err != nil {
		return nil, err
	}
	stem := func(name string) string { return strings.TrimRightFunc(name, isDigit) }
	if !slices.ContainsFunc(c.objects, func(name string) bool { return stem(name) != stem(c.objects[0]) }) ||
		!slices.ContainsFunc(c.objects, func(name string) bool { return utf8.RuneCountInString(stem(name)) > 1 }) {
		slices.SortFunc(c.objects, func(a, b string) int {
			return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
		})
	}
	for i, name := range c.objects {
		row[name], c.rows = i, append(c.rows, make([]byte, len(c.columns)))
	}
	for j, column := range c.columns {
		for name, value := range column {
			c.rows[row[name]][j] = value
		}
	}
	c.form = "server contents"
	return &c.grid, nil
}
