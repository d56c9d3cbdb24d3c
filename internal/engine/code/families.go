package code

import (
	"fmt"
	"math/bits"

	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// tabulate builds a k × n code, one column on each server, from its entries.
func tabulate(f *field.Field, k, n, distance int, entry func(i, j int) byte) (*Code, error) {
	if err := limit.Servers.Check("code", n); err != nil {
		return nil, err
	}
	rows := make([][]byte, k)
	for i := range rows {
		rows[i] = make([]byte, n)
		for j := range n {
			rows[i][j] = entry(i, j)
		}
	}
	c, err := New(f, rows, nil)
	if err != nil {
		return nil, err
	}
	c.Distance = distance
	return c, nil
}

// countPoints returns q^m, or refuses that many servers.
func countPoints(q, m int) (int, error) {
	n := 1
	for range m {
		if n *= q; int64(n) > limit.Servers.Max() {
			return 0, limit.Servers.Row().Exceeded("code", fmt.Sprintf("%d^%d", q, m))
		}
	}
	return n, nil
}

func oneIf(condition bool) byte {
	if condition {
		return 1
	}
	return 0
}

// reedMuller evaluates the monomials of rm.Code.Monomials at the points 0 … 2^m − 1.
func reedMuller(r, m int) (*Code, error) {
	n, err := countPoints(2, m)
	if err != nil {
		return nil, err
	}
	family := rm.Code{R: r, M: m}
	monomials := family.Monomials()
	c, err := tabulate(field.Must(2), len(monomials), n, 1<<(m-r), func(i, j int) byte { return oneIf(j&monomials[i] == monomials[i]) })
	if err != nil {
		return nil, err
	}
	c.RM = &family
	for i, monomial := range monomials {
		c.Objects[i] = family.Name(monomial)
	}
	return c, nil
}

// simplex has the columns 1 … 2^m − 1 in binary, with the top bit in the first row.
func simplex(m int) (*Code, error) {
	if m < 1 {
		return nil, fault.Invalid("code", "simplex(m) needs m ≥ 1")
	}
	n, err := countPoints(2, m)
	if err != nil {
		return nil, err
	}
	return tabulate(field.Must(2), m, n-1, n/2, func(i, j int) byte { return byte((j + 1) >> (m - 1 - i) & 1) })
}

// hamming is [I P], where the rows of P are the m-bit values of weight 2 or more, ascending, top bit first.
func hamming(m int) (*Code, error) {
	if m < 2 {
		return nil, fault.Invalid("code", "hamming(m) needs m ≥ 2; hamming(3) is the [7,4] code")
	}
	n, err := countPoints(2, m)
	if err != nil {
		return nil, err
	}
	var checks []int
	for value := range n {
		if bits.OnesCount(uint(value)) >= 2 {
			checks = append(checks, value)
		}
	}
	k := len(checks)
	return tabulate(field.Must(2), k, k+m, 3, func(i, j int) byte {
		if j < k {
			return oneIf(i == j)
		}
		return byte(checks[i] >> (k + m - 1 - j) & 1)
	})
}

// replication stores c adjacent copies of each of k objects.
func replication(k, c int) (*Code, error) {
	if k < 1 || c < 1 {
		return nil, fault.Invalid("code", "rep(k,c) needs at least one object and one copy")
	}
	return tabulate(field.Must(2), k, k*c, c, func(i, j int) byte { return oneIf(j/c == i) })
}

// cauchy is entry (i, j) of a Cauchy matrix with k rows. Every square part of it is invertible.
func cauchy(f *field.Field, k, i, j int) byte { return f.Inv(byte(i) ^ byte(k+j)) }

// mds has the first s unit columns, then n − s columns of a Cauchy matrix over GF(256).
func mds(n, k, s int) (*Code, error) {
	switch {
	case k < 1:
		return nil, fault.Invalid("code", "an MDS code needs at least one object")
	case k > n:
		return nil, fault.Invalid("code", "mds(n,k) needs k ≤ n; did you mean mds(%d,%d)?", k, n)
	case s > k:
		return nil, fault.Invalid("code", "mds(n,k,s) has at most k = %d systematic columns", k)
	}
	if points := k + n - s; int64(points) > limit.FieldSize.Max() {
		return nil, limit.FieldSize.Row().Exceeded("code", fmt.Sprintf("k + n − s = %d", points))
	}
	f := field.Must(256)
	c, err := tabulate(f, k, n, n-k+1, func(i, j int) byte {
		if j < s {
			return oneIf(i == j)
		}
		return cauchy(f, k, i, j-s)
	})
	if err != nil {
		return nil, err
	}
	c.MDS = true
	return c, nil
}

// locallyRepairable has k data columns, the XOR of each of l adjacent groups of them, and g
// global parities over GF(256). Group sizes differ by at most one.
func locallyRepairable(k, l, g int) (*Code, error) {
	if l < 1 || l > k {
		return nil, fault.Invalid("code", "lrc(k,l,g) needs between 1 and k local groups")
	}
	if int64(k+g) > limit.FieldSize.Max() {
		return nil, limit.FieldSize.Row().Exceeded("code", fmt.Sprintf("k + g = %d", k+g))
	}
	f := field.Must(256)
	group := func(i int) int { return i * l / k }
	global := func(i, parity int) byte { return cauchy(f, k, i, parity) }
	if g <= 2 && l <= 17 && k <= 15*l {
		// Each group draws its coefficients α from its own line over GF(16), and the parities use
		// α and α². The code then survives every failure that any code of its shape could.
		global = func(i, parity int) byte { return f.Pow(f.Primitive(), (group(i)+17*i)<<parity) }
	}
	return tabulate(f, k, k+l+g, g+2, func(i, j int) byte {
		switch {
		case j < k:
			return oneIf(i == j)
		case j < k+l:
			return oneIf(group(i) == j-k)
		}
		return global(i, j-k-l)
	})
}
