package shape

import (
	"encoding/binary"
	"math/bits"
)

// bitset is a set of small numbers. It is never changed in place.
type bitset []uint64

func (s bitset) with(i int) bitset {
	grown := make(bitset, max(len(s), i/64+1))
	copy(grown, s)
	grown[i/64] |= 1 << (i % 64)
	return grown
}

func (s bitset) has(i int) bool { return i/64 < len(s) && s[i/64]&(1<<(i%64)) != 0 }

func (s bitset) and(t bitset) bitset {
	both := make(bitset, min(len(s), len(t)))
	for i := range both {
		both[i] = s[i] & t[i]
	}
	return both
}

// overlap is the size of the intersection.
func (s bitset) overlap(t bitset) (size int) {
	for i := range min(len(s), len(t)) {
		size += bits.OnesCount64(s[i] & t[i])
	}
	return size
}

func (s bitset) within(t bitset) bool {
	for i, word := range s {
		if i < len(t) {
			word &^= t[i]
		}
		if word != 0 {
			return false
		}
	}
	return true
}

// first returns the least member, or −1.
func (s bitset) first() int {
	for i, word := range s {
		if word != 0 {
			return 64*i + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// key is the same for equal sets of equal length.
func (s bitset) key() string {
	var bytes []byte
	for _, word := range s {
		bytes = binary.AppendUvarint(bytes, word)
	}
	return string(bytes)
}
