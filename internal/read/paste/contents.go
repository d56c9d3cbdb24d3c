package paste

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// Server contents say what each server stores:
//
//	contents = {title} server {("|" | newline) server}  |  "(" item {"," item} ")"
//	server   = [name ":"] [item {"," item}]
//	item     = sum  |  "(" sum {"," sum} ")"
//	sum      = [sign] term {sign term}
//	term     = [coefficient ["*"]] (name | "(" sum ")")  |  "0"

type layout struct {
	*reader
	// alone has the words that stand somewhere with no hyphen. hyphenated is a name that has one.
	alone      map[string]bool
	hyphenated string
	// isTuple means that brackets were found around several items.
	isTuple bool
}

func (r *reader) contents() bool {
	l := &layout{reader: r}
	for r.at = r.nextLine(0); r.problem == nil && r.at < r.end-1 && l.isTitle(); r.at = r.nextLine(r.lineEnd(r.at)) {
		r.skip(remark{from: r.at, to: r.lineEnd(r.at)})
	}
	named := r.matches(r.at, "@=( @=[ @={")
	if named {
		r.at += 2
	}
	if r.problem != nil || !l.isContents(named) {
		return false
	}
	r.form, r.start = "server contents", r.peek().from
	servers := l.readServers()
	if len(servers) > 1 && !strings.ContainsAny(r.text[r.start:], "|:") && slices.ContainsFunc(slices.Concat(servers[0]...), isHeading) {
		r.fail(r.start, "this looks like the header of a table; head one column object and another node, or write servers like a | b | a+b")
	}
	r.placeColumns(servers)
	if l.hyphenated != "" && !r.assumed {
		r.note("%s is read as one name. For a difference, put spaces around the minus sign.", fault.Quote(l.hyphenated))
	}
	// Where only line ends divide the servers, a title could be one of them.
	for _, m := range r.remarks {
		if !strings.ContainsAny(r.text[r.start:], "|:") && slices.ContainsFunc(m.rest, func(i int) bool { return slices.Contains(r.objects, r.textOf(r.tokens[i])) }) {
			r.fail(r.tokens[m.from].from, "this line has an object among other words; put + between terms, and a remark after #")
		}
	}
	return true
}

func isHeading(s summand) bool { return among(singular(s.symbol), "object "+serverWords) }

// isTitle spots a line that ends in a colon, has words side by side and no bar or plus, or is a lone word above bars.
func (l *layout) isTitle() bool {
	from, to := l.at, l.lineEnd(l.at)
	if l.token(to-1).kind == ':' || l.peek().kind == '`' {
		return true
	}
	if name := l.textOf(l.peek()); to == from+1 {
		return len(name) > 2 && strings.Count(l.text, name) == 1 && l.token(l.skipTo(l.nextLine(to), "|:")).kind != newline
	}
	if colon := l.skipTo(from, ":"); colon < to {
		// That is a server's name if the next line has one too.
		if l.labelEnd(l.nextLine(to)) > 0 {
			return false
		}
		from = colon + 1
	}
	next := l.token(from + 1)
	return l.token(from).kind == word && next.kind.in("w0(") && next.spaced && l.skipTo(from, "|+") == to && l.asideEnd(from+1) == 0 || l.asideEnd(from) == to
}

// isContents requires a name, and no number but a coefficient, a label or a lone 0.
func (l *layout) isContents(bracketed bool) bool {
	var names []string
	divided := false
	for i := l.at; i < l.end; i++ {
		t, next := l.token(i), l.token(i+1)
		switch text := l.textOf(t); {
		case l.labelEnd(i) > i:
			i, divided = l.labelEnd(i), true
		case t.kind.in("wm(") && l.asideEnd(i) > 0:
			i = l.asideEnd(i) - 1
		case t.kind == word && (plainEntry(text) != text || next.kind.in("([") && !next.spaced), t.kind.in("&^x=;bme<"):
			return false
		case t.kind == number && numberLength(text) == len(text):
			if !next.kind.in("*.w(") && !l.isHyphen(i-1) && (text != "0" || next.kind == number) {
				return false
			}
		case t.kind.in("w0"):
			names = append(names, text)
		}
		divided = divided || t.kind.in("|+,") || t.kind == newline && i+1 < l.end
		bracketed = bracketed || t.kind.in("[{")
	}
	// Bytes in hexadecimal, or one generator in brackets, are a matrix.
	return divided && slices.ContainsFunc(names, func(name string) bool { return !l.hasHex || !l.mayBeHex(name) || strings.ContainsAny(l.text, "+|") }) &&
		(!bracketed || l.Field < 4 || len(slices.Compact(names)) > 1)
}

// labelEnd returns the index of the colon after a server's name that starts at i, or 0.
func (l *layout) labelEnd(i int) int {
	if l.token(i - 1).kind.in("\n|") {
		if colon := l.skipTo(i, ":|"); l.token(colon).kind == ':' {
			return colon
		}
	}
	return 0
}

// isHyphen reports a minus sign between names or numbers, with no space on either side.
func (l *layout) isHyphen(i int) bool {
	t, next := l.token(i), l.token(i+1)
	return t.kind == '-' && !t.spaced && !next.spaced && next.kind.in("w0") && l.token(i-1).kind.in("w0")
}

func (l *layout) readServers() (servers [][]column) {
	for l.problem == nil && l.at < l.end {
		if l.take("\n") || l.takes("```") || l.aside() {
			continue
		}
		l.take("|")
		for l.problem == nil && l.peek().kind != newline {
			name, colon := strconv.Itoa(len(servers)+1), l.labelEnd(l.at)
			if colon > l.at {
				name, l.at = l.between(l.at, colon), colon+1
			}
			items := l.items(newline)
			if servers == nil && colon == 0 && l.nextLine(l.at) == l.end-1 && len(items) > 1 {
				if l.isTuple {
					return items
				}
				l.note("Commas divide the columns of one server, so there is one server. For a server each, put | between them.")
			}
			servers, l.servers = append(servers, slices.Concat(items...)), append(l.servers, name)
			l.refuse(nowhere, limit.Servers.Check(inField, len(servers)))
			if !l.take("|") && l.peek().kind != newline {
				l.misplaced()
			}
		}
	}
	return servers
}

func (l *layout) misplaced() {
	l.fail(l.peek().from, "%s is out of place; put + between terms, a comma between columns and | between servers", fault.Quote(l.textOf(l.peek())))
}

// items reads up to a closer or a bar. The columns in one pair of brackets are one item, unless that pair holds everything.
func (l *layout) items(closer kind) (items [][]column) {
	l.depth++
	defer func() { l.depth-- }()
	for more := true; more && l.withinDepth(); more = l.take(",") {
		for closer != newline && l.takeLineBreak() {
		}
		open := l.peek()
		if open.kind == closer || open.kind == '|' {
			break
		}
		if end := l.partner[l.at]; end > l.at && (open.kind != '(' || l.token(l.skipTo(l.at+1, ",)")).kind == ',') {
			l.at++
			inner := l.items(closerOf(open.kind))
			for l.takeLineBreak() {
			}
			if !l.take(")]}") {
				l.misplaced()
			}
			l.isTuple = true
			if items != nil || l.peek().kind == ',' || l.depth > 1 {
				inner = [][]column{slices.Concat(inner...)}
			}
			items = append(items, inner...)
		} else {
			items = append(items, []column{l.sum(false)})
		}
		l.aside()
	}
	return items
}

func (l *layout) sum(negative bool) (terms column) {
	l.depth++
	defer func() { l.depth-- }()
	quoted := l.take(`"`)
	for first := true; l.withinDepth() && (first || l.peek().kind.in("+-")); first = false {
		s := summand{term: term{negative: negative != (l.peek().kind == '-'), coefficient: 1}}
		l.take("+-")
		t, from, name := l.peek(), l.at, ""
		if l.take("0") {
			length := numberLength(l.textOf(t))
			s.coefficient, name = integer(l.textOf(t)[:length]), l.textOf(t)[length:]
			if name == "" && !l.take("*.") && s.coefficient == 0 && l.peek().kind != word {
				continue
			}
		}
		if name == "" && t.kind == '(' {
			l.at++
			terms = append(terms, l.sum(s.negative)...)
			if !l.take(")") {
				l.misplaced()
			}
			continue
		}
		if name == "" {
			name = l.textOf(l.peek())
			if l.peek().kind == '(' {
				l.fail(l.peek().from, "multiply out this bracket, as in 2a+2b for 2(a+b)")
			} else if !l.take("w") {
				l.fail(l.peek().from, "an object's name is missing here; write servers like a | b | a+b")
			}
		}
		for l.isHyphen(l.at) && !l.isDifference(name, l.token(l.at+1)) {
			name, l.at = name+"-"+l.textOf(l.token(l.at+1)), l.at+2
			l.hyphenated = name
		}
		s.symbol, s.entry = name, entry{l.between(from, l.at), t.from}
		terms = append(terms, s)
	}
	if quoted && !l.take(`"`) {
		l.misplaced()
	}
	return terms
}

// isDifference tells a-b and video-log from shop-db: both are letters, or stand alone elsewhere.
func (l *layout) isDifference(left string, right token) bool {
	if l.alone == nil {
		l.alone = map[string]bool{}
		for i, t := range l.tokens[:l.end] {
			if t.kind == word && !l.isHyphen(i-1) && !l.isHyphen(i+1) {
				l.alone[l.textOf(t)] = true
			}
		}
	}
	isObject := func(name string) bool {
		return l.alone[name] || utf8.RuneCountInString(strings.TrimRight(name, "_0123456789")) == 1
	}
	text := l.textOf(right)
	return isObject(left) && (isObject(text[numberLength(text):]) || right.kind == number && !isDigits(text) || l.token(l.at+2).kind == '*')
}
