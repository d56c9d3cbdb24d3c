package plan

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/exact"
)

// Candidate is a code worth trying, as text that the code field takes.
type Candidate struct {
	Code, Family string
	// Settled means that object i belongs on row i: all rows are alike, or were made for their objects.
	Settled bool
}

// Candidates lists the largest code of each family that holds the objects on at most n servers. It needs n ≥ k.
func Candidates(n int, popularity []*big.Rat) []Candidate {
	k := len(popularity)
	list := []Candidate{{fmt.Sprintf("rep(%d,%d)", k, n/k), "equal copies", true}}
	if layout := copiesByPopularity(n, popularity); layout != "" {
		list = append(list, Candidate{layout, "copies by popularity", true})
	}
	if k > 1 && n > k {
		list = append(list, Candidate{fmt.Sprintf("mds(%d,%d)", n, k), "Reed–Solomon", true})
	}
	if groups := max(2, (k+5)/6); k >= 2*groups && n > k+groups {
		list = append(list, Candidate{fmt.Sprintf("lrc(%d,%d,%d)", k, groups, n-k-groups), "locally repairable", false})
	}
	m := big.NewInt(int64(n)).BitLen() - 1
	for r := 1; r < m; r++ {
		if c := (rm.Code{R: r, M: m}); c.Dimension().Int64() >= int64(k) {
			list = append(list, Candidate{c.String(), "Reed–Muller", false})
			break
		}
	}
	m = big.NewInt(int64(n+1)).BitLen() - 1
	if k > 1 && m >= k {
		list = append(list, Candidate{fmt.Sprintf("simplex(%d)", m), "simplex", true})
	} else if m >= 3 && 1<<m-1-m >= k && k > 1 {
		list = append(list, Candidate{fmt.Sprintf("hamming(%d)", m), "Hamming", false})
	}
	return list
}

// copiesByPopularity gives each spare server to the object with the most demand per copy, which
// maximises the least headroom. It returns "" where that is just equal copies.
func copiesByPopularity(n int, popularity []*big.Rat) string {
	k := len(popularity)
	copies := slices.Repeat([]int{1}, k)
	for range n - k {
		neediest := 0
		for i := range copies {
			if exact.Mul(popularity[i], exact.Int(copies[neediest])).Cmp(exact.Mul(popularity[neediest], exact.Int(copies[i]))) > 0 {
				neediest = i
			}
		}
		copies[neediest]++
	}
	if slices.Max(copies) == slices.Min(copies) {
		return ""
	}
	var servers []string
	for i, count := range copies {
		servers = append(servers, slices.Repeat([]string{code.DefaultName(i, k)}, count)...)
	}
	return strings.Join(servers, " | ")
}
