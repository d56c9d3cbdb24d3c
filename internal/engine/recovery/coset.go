package recovery

import (
	"math/bits"

	"github.com/srr/srr/internal/engine/trellis"
)

// vector returns a set of the block's columns as bits.
func (b *block) vector(set []int) trellis.Vector {
	v := trellis.NewVector(len(b.columns))
	for _, j := range set {
		v.Set(j)
	}
	return v
}

// dualBasis returns a basis of the words of a binary block whose columns add up to zero.
func (b *block) dualBasis() (basis []trellis.Vector) {
	t := b.tableau()
	for j, r := range t.rowOf {
		if r < 0 {
			basis = append(basis, b.vector(append(t.support(j), j)))
		}
	}
	return basis
}

// cosetSteps is the cost of walkCoset, or −1 where it does not apply.
func (b *block) cosetSteps() int64 {
	const mostRedundancy = 32
	if b.field.Q != 2 || len(b.columns)-len(b.rows) > mostRedundancy {
		return -1
	}
	redundancy := int64(len(b.columns) - len(b.tableau().rows))
	if redundancy > mostRedundancy {
		return -1
	}
	return (int64(len(b.columns)) + redundancy*redundancy/2) * int64((len(b.columns)+63)/64) << redundancy
}

// walkCoset lists a binary object's sets by running through its coset of the dual code, in Gray
// order. A word is minimal when no dual word lies within it, that is, when the dual basis stays
// independent outside it.
func (b *block) walkCoset(object int, visit func([]int)) {
	t, basis := b.tableau(), b.dualBasis()
	if !t.recoverable[object] {
		return
	}
	word := b.vector(t.support(t.n + object))
	outside, set := make([]uint64, len(basis)*len(word)), make([]int, 0, t.n)
	for step := uint64(1); ; step++ {
		size := 0
		for _, part := range word {
			size += bits.OnesCount64(part)
		}
		if size <= b.maxSize && independentOutside(basis, word, outside) {
			set = set[:0]
			for i, part := range word {
				for ; part != 0; part &= part - 1 {
					set = append(set, 64*i+bits.TrailingZeros64(part))
				}
			}
			visit(set)
		}
		if step>>len(basis) != 0 {
			return
		}
		word.Add(basis[bits.TrailingZeros64(step)])
	}
}

// independentOutside eliminates in scratch, which holds one part of every row after another.
func independentOutside(basis []trellis.Vector, word trellis.Vector, scratch []uint64) bool {
	count := len(basis)
	for part, inside := range word {
		for r, row := range basis {
			scratch[part*count+r] = row[part] &^ inside
		}
	}
	for r := range count {
		lead := 0
		for scratch[lead*count+r] == 0 {
			lead++
			if lead == len(word) {
				return false
			}
		}
		leads := scratch[lead*count+r+1 : (lead+1)*count]
		bit := uint(bits.TrailingZeros64(scratch[lead*count+r])) & 63
		// The leading part goes last, because the others are steered by it.
		for part := len(word) - 1; part >= lead; part-- {
			pivot, below := scratch[part*count+r], scratch[part*count+r+1:][:len(leads)]
			for i, steer := range leads {
				below[i] ^= pivot & -(steer >> bit & 1)
			}
		}
	}
	return true
}
