package product

import (
	"fmt"
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// layered is a Reed–Solomon code over GF(256) whose data and parities are dealt into groups, each
// with a Reed–Solomon code of its own. Its recovery sets depend on the coefficients.
type layered struct {
	data, global, groups, localEach int
	// parities has a row for each parity, and a column for each of k shards.
	parities func(f *field.Field, k, m int) [][]byte
	// byGroup lists the shards group by group, and not the data, then the global and then the local ones.
	byGroup bool
}

func (l layered) build(account *work.Account) (*code.Code, error) {
	if l.data < 1 || l.global < 1 {
		return nil, fault.Invalid("code", "a code with local groups needs at least one data shard and one global parity")
	}
	if most := int(limit.FieldSize.Max()); max(l.data, l.global) > most || l.data+l.global > most {
		return nil, limit.FieldSize.Row().Exceeded("code", fmt.Sprintf("%d + %d shards", l.data, l.global))
	}
	account.Charge(int64(l.data+l.global) * int64(l.data+l.global) * int64(l.global+l.localEach) * work.PerCell)
	f := field.Must(256)
	data := make([][]byte, l.data)
	for i := range data {
		data[i] = make([]byte, l.data)
		data[i][i] = 1
	}
	global := l.parities(f, l.data, l.global)
	var local, grouped [][]byte
	for group := range l.groups {
		share := func(shards [][]byte) [][]byte { return shards[group*len(shards)/l.groups:][:len(shards)/l.groups] }
		members := slices.Concat(share(data), share(global))
		grouped = append(grouped, members...)
		for _, coefficients := range l.parities(f, len(members), l.localEach) {
			shard := make([]byte, l.data)
			for i, member := range members {
				f.AddMultiple(shard, shard, coefficients[i], member)
			}
			local, grouped = append(local, shard), append(grouped, shard)
		}
	}
	if !l.byGroup {
		grouped = slices.Concat(data, global, local)
	}
	return code.New(f, code.Transpose(grouped), nil)
}

// backblaze is the Vandermonde matrix of the points 0, 1, 2, …, made systematic: a parity is the
// value at a later point of the polynomial through the data, by Lagrange's formula.
func backblaze(f *field.Field, k, m int) [][]byte {
	rows := make([][]byte, m)
	for j := range rows {
		for i := range k {
			weight := byte(1)
			for other := range k {
				if other != i {
					weight = f.Mul(weight, f.Div(byte((k+j)^other), byte(i^other)))
				}
			}
			rows[j] = append(rows[j], weight)
		}
	}
	return rows
}

// jerasure is the same with infinity for its last point, and scaled so that its first row and column
// are ones. Up to such scaling, Lagrange's weights are the Cauchy matrix 1/(x_j − x_i).
func jerasure(f *field.Field, k, m int) [][]byte {
	cauchy := func(j, i int) byte {
		if j == m-1 {
			return 1
		}
		return f.Inv(byte((k + j) ^ i))
	}
	rows := make([][]byte, m)
	for j := range rows {
		for i := range k {
			rows[j] = append(rows[j], f.Div(f.Mul(cauchy(j, i), cauchy(0, 0)), f.Mul(cauchy(0, i), cauchy(j, 0))))
		}
	}
	return rows
}
