// Package paste reads a storage layout from text as people have it: a matrix printed by an algebra
// system or typed in LaTeX, spreadsheet cells, server contents such as "a | b | a+b", or a table
// of copies and XOR pairs. One tokenizer serves all the tools. What is ambiguous is refused, with its place.
package paste

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

const inField = "code.matrix"

// Options is what the user says beside the text. A zero field or polynomial is left to the text.
type Options struct {
	Field, Poly int
	// Transposed means that the text has a row for each stored column.
	Transposed bool
}

// grid is a matrix as read, before its field is known.
type grid struct {
	form    string // how it was written, for the user
	rows    [][]byte
	objects []string
	// servers names the servers. If placement is nil, it has one name for each column, and equal names are one server.
	servers   []string
	placement []int
}

// Read returns the code, and a sentence that says what was understood.
func Read(text string, options Options) (*code.Code, string, error) {
	if err := limit.RequestBytes.Check(inField, len(text)); err != nil {
		return nil, "", err
	}
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return nil, "", fault.Invalid(inField, "this is not plain text; from a spreadsheet, save as CSV or copy the cells")
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	r := &reader{text: text, options: options}
	g, err := r.read()
	if err != nil {
		return nil, "", err
	}
	c, err := g.code(r.field)
	if err != nil {
		return nil, "", err
	}
	return c, fmt.Sprintf("%s: %s on %s, over GF(%d) %s", g.form, counted(c.K(), "object"), counted(len(c.Servers), "server"), c.Field.Q, r.fieldReason), nil
}

// reader holds a text on its way to a grid.
type reader struct {
	text    string
	options Options
	tokens  []token

	// field is GF(2) while assumed, which holds until an entry says otherwise.
	field       *field.Field
	assumed     bool
	fieldReason string
	generator   string // the symbol for a root of the field's polynomial, once seen

	declared, heading shape
}

func (r *reader) read() (*grid, error) {
	if strings.HasPrefix(r.text, "%%MatrixMarket") {
		return nil, r.fail(0, "Matrix Market files are not read; print the matrix in full, one row to a line")
	}
	r.tokens = tokenize(r.text)
	if err := cmp.Or(r.refuseErrorCells(), r.findField()); err != nil {
		return nil, err
	}
	// Each form returns nil if the text is not of that form.
	for _, form := range []func() (*grid, error){r.readPairs, r.readTable} {
		if g, err := form(); g != nil || err != nil {
			return g, err
		}
	}
	r.dropMarkup()
	if g, err := r.readContents(); g != nil || err != nil {
		return g, err
	}
	return r.readPrinted()
}

// orient applies Transposed to a form that is a plain matrix.
func (r *reader) orient(g *grid) (*grid, error) {
	k, n := len(g.rows), len(g.rows[0])
	if !r.options.Transposed {
		return g, nil
	}
	if err := code.CheckSize(n, k); err != nil {
		return nil, err
	}
	g.rows, g.objects, g.servers, g.form = code.Transpose(g.rows), g.servers, g.objects, g.form+", transposed"
	return g, nil
}

func (g *grid) code(f *field.Field) (*code.Code, error) {
	if g.placement == nil && g.servers != nil {
		var distinct []string
		index := map[string]int{}
		for _, name := range g.servers {
			if _, seen := index[name]; !seen {
				index[name], distinct = len(distinct), append(distinct, name)
			}
			g.placement = append(g.placement, index[name])
		}
		g.servers = distinct
	}
	c, err := code.New(f, g.rows, g.placement)
	if err != nil {
		return nil, err
	}
	return c, c.Rename(inField, g.objects, slices.Clip(g.servers))
}

// fail reports a fault at a byte offset of the text.
func (r *reader) fail(offset int32, format string, args ...any) error {
	before := r.text[:offset]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	column := utf8.RuneCountInString(strings.TrimPrefix(before[lineStart:], "\ufeff")) + 1
	return fault.Invalid(inField, format, args...).At(strings.Count(before, "\n")+1, column)
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}
