// Package product reads the ways in which storage systems name their codes: Ceph's profiles,
// the policies of HDFS and Ozone, and CubeFS's code modes.
package product

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/family"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/read/sheet"
)

// Reading is a code, what the text was taken for, and notes on what was assumed.
type Reading struct {
	Code  *code.Code
	Form  string
	Notes []string
}

type builder struct{ account *work.Account }

// Read returns nil if the text is in none of the forms.
func Read(text string, account *work.Account) (*Reading, error) {
	b := builder{account}
	if name := strings.ToUpper(sheet.Trim(text[:min(len(text), longestProfile)])); len(name) <= int(limit.NameLength.Max()) {
		for _, form := range []func(string) (*Reading, error){b.hdfs, b.cubeFS, b.minIO} {
			if found, err := form(name); found != nil || err != nil {
				return found, err
			}
		}
	}
	return b.ceph(strings.TrimPrefix(text, "\ufeff"))
}

// numbersIn matches a whole name with one of some patterns, in which # is a number, and returns the numbers or nil.
func numbersIn(name string, patterns ...string) []int {
	isDigit := func(c rune) bool { return '0' <= c && c <= '9' }
	if strings.Contains(name, "#") {
		return nil
	}
	var numbers []int
	for digits := range strings.FieldsFuncSeq(name, func(c rune) bool { return !isDigit(c) }) {
		number, err := strconv.Atoi(digits)
		if err != nil {
			return nil
		}
		name, numbers = strings.Replace(name, digits, "#", 1), append(numbers, number)
	}
	if !slices.Contains(patterns, name) {
		return nil
	}
	return numbers
}

// reedSolomon stands for any systematic MDS code, since all those of one size have the same recovery sets.
func (b builder) reedSolomon(form string, data, parity int) (*Reading, error) {
	c, err := family.Named(fmt.Sprintf("rs(%d,%d)", data, parity), b.account)
	if err != nil {
		return nil, err
	}
	return &Reading{Code: c, Form: form + ", " + c.Name}, nil
}

// hdfs reads codec-data-parity-cell, as in RS-6-3-1024k.
func (b builder) hdfs(name string) (*Reading, error) {
	// hdfs ec -listPolicies prints the name first, and then what follows from it.
	if rest, listed := strings.CutPrefix(name, "ERASURECODINGPOLICY=[NAME="); listed && !strings.Contains(rest, "\n") {
		name, _, _ = strings.Cut(rest, ",")
	}
	counts := numbersIn(name, "RS-#-#-#K", "RS-#-#", "RS-LEGACY-#-#-#K", "XOR-#-#-#K", "XOR-#-#")
	switch {
	case counts == nil:
		return nil, nil
	case strings.HasPrefix(name, "XOR") && counts[1] != 1:
		return nil, fault.Invalid("code", "an XOR policy has one parity; write XOR-%d-1, or RS-%[1]d-%d", counts[0], counts[1])
	}
	return b.reedSolomon("an HDFS policy", counts[0], counts[1])
}

func (builder) minIO(name string) (*Reading, error) {
	if parity := numbersIn(name, "EC:#"); parity != nil {
		return nil, fault.Invalid("code", "MinIO's %s gives only the parity; write data+parity, such as 12+%d for a set of %d drives", name, parity[0], 12+parity[0])
	}
	return nil, nil
}

// cubeFS reads EC, the data shards, P, the global parities, and perhaps L and the local ones.
func (b builder) cubeFS(name string) (*Reading, error) {
	const form = "a CubeFS code mode"
	if counts := numbersIn(name, "EC#P#", "EC#P#ALIGN#"); counts != nil {
		return b.reedSolomon(form, counts[0], counts[1])
	}
	counts := numbersIn(name, "EC#P#L#")
	if counts == nil {
		return nil, nil
	}
	// The name does not give the zones. Each has one local parity, but in these two modes.
	zones, known := map[string]int{"EC6P6L9": 3, "EC6P8L10": 2}[name]
	if !known {
		zones = counts[2]
	}
	if zones == 0 || counts[0]%zones != 0 || counts[1]%zones != 0 {
		return nil, fault.Invalid("code", "in %s, the data and the global parities must divide evenly among the %d local groups; otherwise paste the matrix", name, zones)
	}
	c, err := layered{data: counts[0], global: counts[1], groups: zones, localEach: counts[2] / zones, parities: backblaze}.build(b.account)
	note := fmt.Sprintf("%s is built with %d zones, whose local parities cover their data and global shards, and with the coefficients of CubeFS's Reed–Solomon library.", name, zones)
	return &Reading{c, form, []string{note}}, err
}
