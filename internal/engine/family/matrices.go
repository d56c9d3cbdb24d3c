package family

import (
	"fmt"
	"math/bits"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// builder charges for a matrix before it fills it.
type builder struct{ account *work.Account }

// tabulate builds a k × n code, one column on each server, from its entries.
func (b builder) tabulate(f *field.Field, k, n, distance int, entry func(i, j int) byte) (*code.Code, error) {
	if err := limit.Servers.Check("code", n); err != nil {
		return nil, err
	}
	b.account.Charge(int64(k*n) * work.PerCell)
	rows := make([][]byte, k)
	for i := range rows {
		rows[i] = make([]byte, n)
		for j := range n {
			rows[i][j] = entry(i, j)
		}
	}
	c, err := code.New(f, rows, nil)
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
		n *= q
		if int64(n) > limit.Servers.Max() {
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

// simplex has the columns 1 … 2^m − 1 in binary, with the top bit in the first row.
func (b builder) simplex(m int) (*code.Code, error) {
	if m < 1 {
		return nil, fault.Invalid("code", "simplex(m) needs m ≥ 1")
	}
	n, err := countPoints(2, m)
	if err != nil {
		return nil, err
	}
	return b.tabulate(field.Must(2), m, n-1, n/2, func(i, j int) byte { return byte((j + 1) >> (m - 1 - i) & 1) })
}

// hamming is [I P], where the rows of P are the m-bit values of weight 2 or more, ascending, top bit first.
func (b builder) hamming(m int) (*code.Code, error) {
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
	return b.tabulate(field.Must(2), k, k+m, 3, func(i, j int) byte {
		if j < k {
			return oneIf(i == j)
		}
		return byte(checks[i] >> (k + m - 1 - j) & 1)
	})
}

// replication stores c adjacent copies of each of k objects.
func (b builder) replication(k, c int) (*code.Code, error) {
	if k < 1 || c < 1 {
		return nil, fault.Invalid("code", "rep(k,c) needs at least one object and one copy")
	}
	return b.tabulate(field.Must(2), k, k*c, c, func(i, j int) byte { return oneIf(j/c == i) })
}
