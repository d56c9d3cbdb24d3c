// Package paste reads a storage layout from text as people have it.
//
// Each kind of text has a small grammar, which accounts for every token or fails: sparse lists,
// tables of placements, server contents, sheets, and matrices as programs print them or take them.
// Functions and macros come from lists of those whose meaning is known. A line is skipped only if it
// cannot change the matrix, and a note says so. Two different readings are refused.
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
	"github.com/srr/srr/internal/ground/work"
)

const inField = "code.matrix"

// Options is what the user says beside the text. What is zero is left to the text.
type Options struct {
	Field, Poly int
	// Transposed means that the text has a row for each stored column.
	Transposed bool
	// Role says what the matrix is, once it is transposed.
	Role string
	// Account is charged for each matrix before it is built.
	Account *work.Account
}

// Reading is a code, a sentence on how it was read, and notes on what was assumed or skipped.
type Reading struct {
	Code       *code.Code
	Understood string
	Notes      []string
}

// reader is one grammar's attempt at a text. After the first problem, its steps do nothing of use.
type reader struct {
	*source
	Options
	facts
	entries
	// at is the next token, within depth brackets and perhaps a quote.
	at, depth int
	quote     kind
	inSession bool
	// computed counts the entries that calls have made, and heard the tokens of remarks.
	computed, heard int
	remarks         []remark
	notes           []string
	problem         *problem

	// doubtful marks a sheet that could be a plain matrix too: it has labels and no header, or decimal commas.
	doubtful bool
	form     string // how the text was written, for the user
	start    int32  // where the matrix is
	name     string // what the text calls it
	rows     [][]byte
	// servers has a name for each server, or with no placement, for each column.
	objects, servers []string
	placement        []int
}

// problem is placed only if it is reported, since counting lines takes time.
type problem struct {
	at  int32
	err *fault.Error
	// certain means that neither another grammar nor skipping the line can mend it.
	certain bool
}

const nowhere = -1

const noMatrix = `there is no matrix here; write one row to a line, such as "1 0 1", or server contents such as "a | b | a+b"`

func (r *reader) fail(at int32, format string, args ...any) {
	r.refuse(at, fault.Invalid(inField, format, args...))
}

func (r *reader) refuse(at int32, err error) {
	if r.problem == nil && err != nil {
		r.problem = &problem{at: at, err: fault.From(err)}
	}
}

// admit refuses a k × n matrix past the limits, and otherwise charges for it.
func (r *reader) admit(k, n int) error {
	err := code.CheckSize(k, n)
	if err == nil {
		r.Account.Charge(int64(k*(n+rowCost)) * work.PerCell)
	}
	return err
}

// rowCost is what a row takes beside its entries, counted in those.
const rowCost = 8

// insist takes a step, unless there is a problem already. A problem of the step is certain.
func (r *reader) insist(step func()) {
	if r.problem != nil {
		return
	}
	step()
	if r.problem != nil {
		r.problem.certain = true
	}
}

func (r *reader) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
	}
}

// Read returns the code that a text describes.
func Read(text string, options Options) (Reading, error) {
	if err := limit.RequestBytes.Check(inField, len(text)); err != nil {
		return Reading{}, err
	}
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return Reading{}, fault.Invalid(inField, "this is not plain text; from a spreadsheet, save as CSV or copy the cells")
	}
	start := reader{source: newSource(text, options.Account), Options: options}
	start.hearComments()
	if start.problem != nil {
		return start.reading()
	}
	// Each attempt adds to its own copy of what the comments said.
	start.polys, start.roles, start.sizes, start.notes = slices.Clip(start.polys), slices.Clip(start.roles), slices.Clip(start.sizes), slices.Clip(start.notes)
	// attempt returns nil if the text is not of the grammar's kind.
	attempt := func(grammar func(*reader) bool) *reader {
		r := start
		if !grammar(&r) {
			return nil
		}
		return &r
	}
	for _, grammar := range []func(*reader) bool{(*reader).matrixMarket, (*reader).alist, (*reader).coordinates, (*reader).placements, (*reader).contents} {
		if r := attempt(grammar); r != nil {
			return r.reading()
		}
	}
	sheet := attempt((*reader).sheet)
	if sheet != nil && sheet.problem == nil && !sheet.doubtful {
		return sheet.reading()
	}
	return choose(sheet, attempt((*reader).document)).reading()
}

// choose settles a text that may be a sheet or a plain matrix. A reading with more objects than columns does not count.
func choose(sheet, plain *reader) *reader {
	plausible := plain.problem == nil && !plain.tall()
	switch {
	case sheet == nil:
		return plain
	case sheet.problem != nil && (sheet.problem.certain || !plausible), len(sheet.remarks) < len(plain.remarks):
		return sheet
	case sheet.problem != nil, plain.problem == nil && sheet.objects != nil:
		// What passed for labels are entries too, as in "1 0 | 1".
		return plain
	case plausible && !slices.EqualFunc(sheet.rows, plain.rows, slices.Equal):
		sheet.fail(sheet.start, "this is a %s matrix if semicolons divide cells, and a %s one if they end rows; write one row to a line, with spaces between the entries",
			sizeOf(sheet.rows), sizeOf(plain.rows))
	}
	return sheet
}

func (r *reader) tall() bool { return len(r.rows) > len(r.rows[0]) }

func (r *reader) reading() (Reading, error) {
	if p := r.problem; p != nil && p.at == nowhere {
		return Reading{}, p.err
	} else if p != nil {
		return Reading{}, p.err.At(r.place(p.at))
	}
	if r.placement == nil && r.servers != nil {
		r.servers, r.placement = distinct(r.servers)
	}
	c, err := code.New(r.field, r.rows, r.placement)
	if err != nil {
		return Reading{}, err
	}
	understood := fmt.Sprintf("%s: %s on %s, over GF(%d) %s", r.form, Counted(c.K(), "object"), Counted(len(c.Servers), "server"), c.Field.Q, r.fieldReason)
	return Reading{c, understood, r.notes}, c.Rename(inField, r.objects, slices.Clip(r.servers))
}

// FromRows takes a matrix that needs no reading, and applies the options to it.
func FromRows(f *field.Field, rows [][]byte, options Options, placed bool) (Reading, error) {
	r := &reader{Options: options, facts: facts{field: f}, rows: rows, start: nowhere}
	r.transposeIf(r.Transposed)
	r.applyRole(cmp.Or(r.Role, code.Generator))
	if placed && r.problem == nil {
		// The real placement follows, and may need far fewer servers than there are columns.
		r.placement = make([]int, len(r.rows[0]))
	}
	reading, err := r.reading()
	reading.Understood = ""
	return reading, err
}

// distinct returns names without repeats, and the place of each among those.
func distinct(names []string) (unique []string, places []int) {
	index := map[string]int{}
	for _, name := range names {
		if _, seen := index[name]; !seen {
			index[name], unique = len(unique), append(unique, name)
		}
		places = append(places, index[name])
	}
	return unique, places
}

// Counted writes a count with its noun.
func Counted(count int, noun string) string {
	if count != 1 {
		noun = strings.Replace(noun+"s", "ys", "ies", 1)
	}
	return fmt.Sprint(count, " ", noun)
}

func sizeOf(rows [][]byte) string { return fmt.Sprint(len(rows), " × ", len(rows[0])) }

// among reports whether a word is in a list that spaces divide.
func among(word, list string) bool {
	for item := range strings.FieldsSeq(list) {
		if item == word {
			return true
		}
	}
	return false
}
