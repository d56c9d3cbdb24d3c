package paste

import (
	"slices"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
)

const (
	modules    = "np numpy jnp torch sp sympy scipy sparse pd pandas galois komm codes LinearAlgebra"
	fieldCalls = "GF FiniteField GaloisField finite_field"
	ringCalls  = "Zmod Integers IntegerModRing ResidueClassRing ZmodnZ"
	// idleKeywords only say how a value is stored or shown.
	idleKeywords = "dtype copy sparse immutable storage datatype device name names repr impl compile"
	// integerNames are types and rings that leave the entries as they are.
	integerNames = "int bool float uint8 int8 int32 int64 ZZ QQ Integers Int"
)

type arguments struct {
	name  string
	at    int32
	list  []value
	named map[string]value
}

// call reads the function's name, which is the next token, and its arguments.
func (r *reader) call(name string, receiver []value) value {
	a := arguments{name: name, at: r.peek().from, list: receiver, named: map[string]value{}}
	table := functions()
	at := slices.IndexFunc(table, func(f function) bool { return among(name, f.names) })
	if size, found := r.accept("gf#"); found {
		// galois names its fields so.
		r.nameField(size[0], a.at)
		return value{kind: ring, at: a.at}
	}
	if at < 0 {
		r.unknownFunction(a.at, name)
		return value{}
	}
	r.at++
	if closer := closerOf(r.peek().kind); name == "c" || closer == '}' {
		a.list = append(a.list, r.primary())
	} else if closer != 0 {
		r.at++
		r.readArguments(&a, table[at].keywords, closer)
	}
	if r.problem != nil {
		return value{}
	}
	v := table[at].apply(r, a)
	v.at = a.at
	return v
}

func (r *reader) unknownFunction(at int32, name string) {
	r.fail(at, "%s may compute with the matrix, and is not known here; paste the result instead", fault.Quote(name))
}

func (r *reader) readArguments(a *arguments, keywords string, closer kind) {
	r.depth++
	defer func() { r.depth-- }()
	for r.withinDepth() && !r.take(string(rune(closer))) {
		t := r.peek()
		switch name := r.textOf(t); {
		case r.takeLineBreak(), r.take(","):
		case t.kind == newline:
			r.unexpected()
		case t.kind == word && r.token(r.at+1).kind == '=' && among(name, idleKeywords), a.name == ".astype":
			r.at = max(r.skipTo(r.at, ",)"), r.at+1)
		case t.kind == word && r.token(r.at+1).kind == '=':
			if !among(name, keywords) {
				r.unknownFunction(t.from, name+"=")
			}
			r.at += 2
			a.named[name] = r.readArgument()
		default:
			a.list = append(a.list, r.readArgument())
		}
		if !r.peek().kind.in(",\n"+string(rune(closer))) && !r.token(r.at-1).kind.in(",\n:>e+") {
			r.unexpected()
		}
	}
}

// readArgument takes a quoted name or polynomial as a scalar.
func (r *reader) readArgument() value {
	t := r.peek()
	if t.kind.in(`"'`) && r.token(r.at+1).kind == word {
		r.at++
		v := value{kind: scalar, at: t.from, text: r.scalar(false)}
		if !r.take(string(rune(t.kind))) {
			r.unexpected()
		}
		return v
	}
	if r.takes("np.uint8 np.int8 np.int32 np.int64") {
		return value{kind: scalar, at: t.from, text: "int"}
	}
	return r.expression()
}

func (r *reader) argument(a arguments, i int) value {
	if i < 0 || i >= len(a.list) {
		r.fail(a.at, "%s lacks an argument", fault.Quote(a.name))
		return value{}
	}
	return a.list[i]
}

func (r *reader) only(a arguments, v value) value {
	if len(a.list) != 1 {
		r.fail(a.at, "%s is known here with one argument only; paste the result instead", fault.Quote(a.name))
	}
	return v
}

// whole reads 7, 2^3 or 7-4, and gives 0 for anything else.
func whole(v value) int {
	if base, exponent, found := strings.Cut(v.text, "^"); found && isDigits(base) && isDigits(exponent) {
		return power([]int{small(base), small(exponent)})
	}
	sum := 0
	for _, t := range parseTerms(v.text) {
		if t.symbol != "" || t.coefficient < 0 {
			return 0
		}
		if t.negative {
			t.coefficient = -t.coefficient
		}
		sum += t.coefficient
	}
	return min(max(sum, 0), tooLarge)
}

func (r *reader) count(a arguments, i int) int {
	v := r.argument(a, i)
	if whole(v) == 0 {
		r.fail(v.at, "%s needs a whole number of 1 or more here", fault.Quote(a.name))
	}
	return whole(v)
}
