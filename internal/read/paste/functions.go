package paste

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
)

// function is one whose meaning is known. A name with a dot is a method, and takes its receiver first.
type function struct {
	names, keywords string
	apply           func(*reader, arguments) value
}

func functions() []function {
	return []function{
		// Sage, Magma, GAP, galois.
		{fieldCalls, "order modulus irreducible_poly", (*reader).finiteField},
		{ringCalls, "", func(r *reader, a arguments) value {
			if len(a.list) == 0 {
				return value{kind: scalar, text: "ZZ"}
			}
			r.nameRing(r.count(a, 0), a.at)
			return value{kind: ring}
		}},
		{"MatrixSpace KMatrixSpace RMatrixSpace", "", func(r *reader, a arguments) value {
			return value{kind: ring, size: []int{r.count(a, 1), r.count(a, max(len(a.list)-1, 1))}}
		}},
		{"One .one", "", func(r *reader, a arguments) value { return r.only(a, value{kind: unit}) }},
		{"PolynomialRing var polygen Indeterminate X .gen", "", func(*reader, arguments) value { return value{kind: symbol} }},
		{"PrimitiveElement PrimitiveRoot .primitive_element .multiplicative_generator", "", func(r *reader, a arguments) value {
			r.primitive = true
			return r.only(a, value{kind: symbol})
		}},
		// codetables.de.
		{"Root", "", func(r *reader, a arguments) value {
			r.polys = append(r.polys, polynomial{left: r.argument(a, 0).text, at: a.at})
			r.takes("[1,1]")
			return r.only(a, value{kind: symbol})
		}},
		// MATLAB and Octave.
		{"gf", "", (*reader).matlabField},
		{"mod Mod .mod", "", func(r *reader, a arguments) value { return r.modulo(r.argument(a, 0), r.argument(a, 1)) }},
		// Sage, Magma, SymPy, Maple, Maxima, Macaulay2, PARI, GAP, R.
		{"matrix Matrix Mat ImmutableMatrix structure .change_ring", "nrows ncols nrow ncol byrow dim data ring base_ring entries", (*reader).construct},
		{"c", "", func(r *reader, a arguments) value {
			v := r.argument(a, 0)
			v.byColumn = true
			return v
		}},
		// NumPy, PyTorch, SciPy, pandas, MATLAB, Julia, Mathematica, Sage: the same entries in another type.
		{"array asarray asmatrix mat tensor DataFrame csr_matrix csc_matrix coo_matrix csr_array uint8 int8 int32 logical double sparse full BitMatrix MatrixForm vector " +
			".astype .copy .tolist .toarray .view", "", (*reader).retype},
		// Sage, Magma, GAP's GUAVA, komm.
		{"LinearCode GeneratorMatCode BlockCode", "generator generator_matrix check_matrix parity_check_matrix parity_submatrix", (*reader).linearCode},
		{"CheckMatCode from_parity_check_matrix", "", func(r *reader, a arguments) value {
			v := r.linearCode(a)
			v.role = code.Check
			return v
		}},
		{"transpose Transpose TransposedMat t .transpose", "", func(r *reader, a arguments) value { return r.only(a, r.transpose(r.argument(a, 0))) }},
		{"hstack horzcat hcat HorizontalJoin .augment .row_join", "", func(r *reader, a arguments) value { return r.stack(a, true, false) }},
		{"vstack vertcat vcat rbind VerticalJoin .stack .col_join", "", func(r *reader, a arguments) value { return r.stack(a, false, false) }},
		{"column_stack cbind", "", func(r *reader, a arguments) value { return r.stack(a, true, true) }},
		{"eye identity identity_matrix IdentityMat IdentityMatrix diag", "", func(r *reader, a arguments) value { return r.filled(a, "1", "0") }},
		{"ones", "", func(r *reader, a arguments) value { return r.filled(a, "1", "1") }},
		{"zeros", "", func(r *reader, a arguments) value { return r.filled(a, "0", "0") }},
		// These show a matrix, or ask about it.
		{"print Print disp display Display show pprint", "", func(r *reader, a arguments) value {
			if v := r.argument(a, 0); v.from == nil && len(a.list) == 1 && v.kind >= vector {
				return v
			}
			return value{}
		}},
		{"rank Rank size gfweight MinimumDistance MinimumWeight WeightDistribution .rank .minimum_distance .dimension .length .weight_distribution", "",
			func(*reader, arguments) value { return value{} }},
	}
}

// finiteField reads GF(q), Magma's GF(p, m), Sage's GF(q, name, modulus), and galois's GF(rows, order=q).
func (r *reader) finiteField(a arguments) value {
	v := value{kind: ring}
	if order, found := a.named["order"]; found && len(a.list) == 1 && a.list[0].kind >= vector {
		v, a.list = a.list[0], []value{order}
	} else if found {
		a.list = append([]value{order}, a.list...)
	} else if len(a.list) == 1 && a.list[0].kind >= vector {
		return a.list[0]
	}
	size, rest := []int{r.count(a, 0)}, a.list[min(len(a.list), 1):]
	if len(rest) > 0 && isDigits(rest[0].text) {
		size, rest = append(size, whole(rest[0])), rest[1:]
	}
	r.nameField(power(size), a.at)
	if len(rest) > 0 && span(rest[0].text, isWordPart) == len(rest[0].text) && rest[0].kind == scalar {
		rest = rest[1:]
	}
	for _, p := range append(rest, a.named["modulus"], a.named["irreducible_poly"]) {
		if p.kind == vector && p.rows != nil {
			// Sage lists the coefficients from the constant up.
			for degree, id := range flat(p).ids {
				p.text += fmt.Sprintf("+%s*x^%d", r.known[id].text, degree)
			}
		}
		if p.kind != nothing && p.text != "conway" {
			r.polys = append(r.polys, polynomial{left: p.text, at: p.at})
		}
	}
	return v
}

// matlabField reads gf(rows, m, polynomial), which is over GF(2^m).
func (r *reader) matlabField(a arguments) value {
	m := 1
	if len(a.list) > 1 {
		m = r.count(a, 1)
	}
	v := r.matrixOf(r.argument(a, 0))
	r.nameField(power([]int{2, m}), a.at)
	for _, p := range a.list[min(len(a.list), 2):] {
		r.polys = append(r.polys, polynomial{left: p.text, at: p.at})
	}
	r.matlab = true
	return v
}

func (r *reader) modulo(v, modulus value) value {
	v = r.matrixOf(v)
	if whole(modulus) == 0 {
		r.fail(modulus.at, "a whole number is needed here")
	}
	r.nameRing(whole(modulus), modulus.at)
	r.reduces = true
	return v
}

// convert applies a field or a space of matrices to a value.
func (r *reader) convert(to, v value) value {
	if v.kind == list && len(v.lines) == 1 && len(v.lines[0]) == 1 {
		v = v.lines[0][0]
	}
	if to.size == nil {
		return r.matrixOf(v)
	}
	r.reduces = true
	return r.fold(v, to.size[0], to.size[1])
}

// entriesOf separates a call's ring and types from its counts and its entries.
func (r *reader) entriesOf(a arguments) (data value, counts []int) {
	var parts []value
	for i, v := range append(a.list, a.named["data"], a.named["entries"], a.named["ring"], a.named["base_ring"]) {
		switch {
		case v.kind >= vector:
			parts = append(parts, v)
		case v.kind == nothing && i >= len(a.list), among(v.text, integerNames):
		case v.kind == ring, v.kind == scalar && among(v.text, "F K k R"):
			r.reduces = r.reduces || a.name != ".view"
		default:
			counts = append(counts, r.count(a, i))
		}
	}
	if len(parts) == 1 {
		return parts[0], counts
	}
	// Maxima takes each row as an argument.
	return value{kind: list, at: a.at, lines: [][]value{parts}}, counts
}

func (r *reader) retype(a arguments) value {
	v, counts := r.entriesOf(a)
	if counts != nil || len(v.lines) == 1 && v.at == a.at {
		r.only(arguments{name: a.name, at: a.at}, v)
	}
	return v
}

func (r *reader) construct(a arguments) value {
	v, counts := r.entriesOf(a)
	k, n := whole(value{text: a.named["nrows"].text + a.named["nrow"].text}), whole(value{text: a.named["ncols"].text + a.named["ncol"].text})
	for _, id := range flat(a.named["dim"]).ids {
		counts = append(counts, small(r.known[id].text))
	}
	byRow := !v.byColumn || among(a.named["byrow"].text, "1 T") || len(counts) == 3
	magma := strings.Contains(r.text, ":=")
	switch {
	case len(counts) > 2 && (!v.byColumn || len(counts) > 3 || counts[2] != 1), (k == 0 && n == 0 && counts == nil) && (v.byColumn || len(a.named) > 0 && v.kind == vector):
		r.fail(a.at, "the size in this %s is not understood; give the number of rows and of columns", fault.Quote(a.name))
	case len(counts) > 1:
		k, n = counts[0], counts[1]
	case counts == nil:
	case magma && a.name == "Matrix" && v.kind == vector:
		n = counts[0]
	case v.kind == vector && a.name == "Matrix" && counts[0]*counts[0] != len(flat(v).ids) && strings.Contains(r.text, ";") && !strings.Contains(r.text, "="):
		r.fail(a.at, "a lone count is of rows in Sage and columns in Magma; give both counts")
	default:
		k = counts[0]
	}
	if !byRow {
		return r.transpose(r.fold(v, n, k))
	}
	return r.fold(v, k, n)
}

func (r *reader) linearCode(a arguments) value {
	role := code.Generator
	for keyword, v := range a.named {
		a.list = append(a.list, v)
		if keyword == "parity_submatrix" {
			a.list[len(a.list)-1], role = r.transpose(v), code.Parity
		} else if strings.Contains(keyword, "check") {
			role = code.Check
		}
	}
	if len(a.named) > 1 {
		r.fail(a.at, "there are several matrices here; keep one")
	}
	v := r.matrixOf(r.retype(a))
	v.role = role
	return v
}

// magmaCode reads the rest of LinearCode<F, n | rows>.
func (r *reader) magmaCode(at int32) value {
	a := arguments{name: "LinearCode", at: at, named: map[string]value{}}
	r.readArguments(&a, "", '|')
	n := r.count(a, 1)
	rows := arguments{name: a.name, at: at, named: a.named}
	r.readArguments(&rows, "", '>')
	v, _ := r.entriesOf(rows)
	v, r.reduces = r.fold(v, 0, n), true
	v.at = at
	return v
}

// stack takes its parts as arguments, or in one list. upright makes a column of each vector.
func (r *reader) stack(a arguments, beside, upright bool) value {
	parts := a.list
	if len(parts) == 1 && parts[0].kind == list {
		parts = slices.Concat(parts[0].lines...)
	}
	for i, part := range parts {
		if part.kind == vector {
			parts[i].rows = []row{flat(part)}
		}
		if part.kind == vector && upright {
			parts[i] = r.transpose(parts[i])
		}
	}
	r.argument(a, 0)
	return r.join(parts, beside)
}

// filled reads eye(k), ones(k, n) and their kin, with or without a ring.
func (r *reader) filled(a arguments, diagonal, other string) value {
	if len(a.list) == 1 && a.list[0].kind == vector {
		ids := flat(a.list[0]).ids
		a.list = nil
		for _, id := range ids {
			a.list = append(a.list, value{kind: scalar, text: r.known[id].text})
		}
	}
	_, size := r.entriesOf(a)
	// A lone count gives a square in MATLAB and a vector in NumPy, and diag(1, n) is not R's alone.
	if len(size) == 0 || len(size) > 2 || len(size) == 1 && diagonal == other || len(size) == 2 && a.name == "diag" {
		r.fail(a.at, "the size of this %s is not understood; give the number of rows and of columns", fault.Quote(a.name))
	}
	if r.problem != nil || !r.spend(size[0], size[len(size)-1]) {
		return value{}
	}
	v := value{kind: matrix, computed: true}
	for i := range size[0] {
		ids := slices.Repeat([]id{r.intern(other, a.at)}, size[len(size)-1])
		if i < len(ids) {
			ids[i] = r.intern(diagonal, a.at)
		}
		v.rows = append(v.rows, row{a.at, ids})
	}
	return v
}
