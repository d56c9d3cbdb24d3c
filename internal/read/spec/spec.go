// Package spec builds the code that a request specifies: by name, as rows, or as pasted text.
package spec

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/family"
	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/engine/rm"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/paste"
	"github.com/srr/srr/internal/read/sheet"
)

// textOf returns the name or pasted text of a code.
func textOf(spec api.Code) string { return cmp.Or(spec.Matrix.Text, spec.Name) }

// isNamed also accepts a name where a matrix is expected, as in a code file that holds one.
func isNamed(spec api.Code) bool {
	text := sheet.Trim(textOf(spec))
	return spec.Matrix.Rows == nil && family.LooksLikeName(text) && (spec.Matrix.Text == "" || family.IsFamily(text))
}

// Build returns the code, and how pasted text was understood.
func Build(spec api.Code) (c *code.Code, understood string, err error) {
	switch {
	case spec.Matrix.Rows != nil:
		c, err = fromRows(spec)
	case textOf(spec) == "":
		err = fault.Invalid("code", `give a code: a name such as "rm(2,4)", or a matrix`)
	case isNamed(spec):
		c, err = fromName(spec)
	default:
		c, understood, err = paste.Read(textOf(spec), paste.Options{Field: spec.Field, Poly: spec.Poly, Transposed: spec.Transposed})
	}
	if err == nil && spec.Placement != nil {
		err = place(c, spec.Placement)
		if understood != "" {
			understood += ", then moved by the placement"
		}
	}
	if err == nil {
		err = cmp.Or(c.Rename("code.objects", spec.Objects, nil), c.Rename("code.servers", nil, spec.Servers))
	}
	return c, understood, err
}

func fromName(spec api.Code) (*code.Code, error) {
	c, err := family.Named(sheet.Trim(textOf(spec)))
	if err == nil && (spec.Transposed || spec.Field != 0 && spec.Field != c.Field.Q || spec.Poly != 0 && spec.Poly != c.Field.Poly) {
		err = fault.Invalid("code", "%s has its own field and shape; field, poly and transposed are for a matrix", c.Name)
	}
	return c, err
}

func fromRows(spec api.Code) (*code.Code, error) {
	given := spec.Matrix.Rows
	if len(given) == 0 || len(given[0]) == 0 {
		return nil, fault.Invalid("code.matrix", "the matrix is empty; give one row for each object")
	}
	f, err := field.New(cmp.Or(spec.Field, 2), spec.Poly)
	if err != nil {
		return nil, err
	}
	rows := make([][]byte, len(given))
	for i, row := range given {
		if len(row) != len(given[0]) {
			return nil, fault.Invalid("code.matrix", "row %d has %d entries, and row 1 has %d", i+1, len(row), len(given[0]))
		}
		rows[i] = make([]byte, len(row))
		for j, entry := range row {
			switch {
			case entry > 1 && spec.Field == 0:
				return nil, fault.Invalid("code.field", "row %d, column %d holds %d, so give the field, such as 3 or 256", i+1, j+1, entry)
			case entry < 0 || entry >= f.Q:
				return nil, fault.Invalid("code.matrix", "row %d, column %d holds %d, which is not an element of GF(%d); use 0 to %d", i+1, j+1, entry, f.Q, f.Q-1)
			}
			rows[i][j] = byte(entry)
		}
	}
	if spec.Transposed {
		rows = code.Transpose(rows)
	}
	var placement []int
	if spec.Placement != nil {
		// The real placement follows, and may need far fewer servers than there are columns.
		placement = make([]int, len(rows[0]))
	}
	return code.New(f, rows, placement)
}

// place moves the columns. A family's name stands for one column on each server, so it is dropped. Its hints still hold.
func place(c *code.Code, servers []int) error {
	if len(servers) != c.N() {
		return fault.Invalid("code.placement", "give the server of each of the %d columns; there are %d entries", c.N(), len(servers))
	}
	if slices.Min(servers) < 1 {
		return fault.Invalid("code.placement", "servers count from 1, so %d is none", slices.Min(servers))
	}
	if err := limit.Servers.Check("code.placement", slices.Max(servers)); err != nil {
		return err
	}
	placement := make([]int, len(servers))
	for j, server := range servers {
		placement[j] = server - 1
	}
	placed, err := code.New(c.Field, c.Rows, placement)
	if err == nil {
		placed.Objects, placed.Distance, placed.Hints = c.Objects, c.Distance, c.Hints
		*c = *placed
	}
	return err
}

// ReedMuller returns the parameters of a plain rm(r,m), without building its matrix.
func ReedMuller(spec api.Code) (rm.Code, bool) {
	if !isNamed(spec) || spec.Placement != nil || spec.Field > 2 || spec.Transposed {
		return rm.Code{}, false
	}
	name, err := family.ParseName(strings.TrimSpace(textOf(spec)))
	if err != nil {
		return rm.Code{}, false
	}
	return name.ReedMuller()
}
