package paste

import (
	"slices"
	"strings"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// role is what a line is to the matrix.
type role int

const (
	blank role = iota
	punctuation
	prose
	data
)

// classify tells a title or remark from a row with a mistake in it, by how much of it is words.
func (r *reader) classify(line []token) role {
	entries, symbols, words, longest, framed := 0, 0, 0, 0, false
	for i := 0; i < len(line)-1; i++ {
		t := line[i]
		if size := r.entryLength(line[i:]); size > 0 {
			if entries++; size == 1 && t.kind == word && r.isGenerator(t) {
				symbols++
			}
			i += size - 1
			continue
		}
		switch {
		case t.kind == ellipsis:
			entries++
		case r.is(t, "code/codes/matrix/array") && !framed:
			return prose
		case t.kind == word && r.changesMatrix(t) && opens(line[i+1].kind):
			return data
		case t.kind == word:
			words, longest = words+1, max(longest, len(r.textOf(t)))
		case t.kind == '&' || t.kind == rowBreak:
			framed = true
		}
	}
	switch {
	case len(line) == 1:
		return blank
	case entries == 0 && words == 0:
		return punctuation
	case framed, slices.ContainsFunc(line, func(t token) bool { return t.kind == '[' }) && entries > words:
		return data
	case line[len(line)-2].kind == ':', entries == 0, entries == symbols && (entries == 1 || r.field.Degree == 1), longest >= 3 && entries <= 2*words:
		return prose
	}
	return data
}

// entryLength matches one entry of a matrix, or returns 0.
func (r *reader) entryLength(tokens []token) int {
	t := tokens[0]
	if t.kind == number && (tokens[1].kind == ',' || tokens[1].kind == number || tokens[1].kind == newline) {
		return 1
	}
	if t.kind == '.' {
		// GAP and Julia print a dot for zero. A full stop has no space before it, and a product no cell's end after it.
		next := tokens[1]
		endsCell := next.kind == '&' || next.kind == rowBreak || next.kind == newline
		if t.spaced && (next.spaced || endsCell || closes(next.kind)) || endsCell && r.textOf(t) == `\cdot` {
			return 1
		}
	}
	if _, isTruth := truth(r.textOf(t)); isTruth {
		return 1
	}
	return r.expressionLength(tokens, r.isGenerator)
}

// readPrinted reads a matrix as a program prints it, or as it is typed for one.
func (r *reader) readPrinted() (*grid, error) {
	r.dropPrompts()
	r.findSizes()
	blocks, remarks, err := r.findBlocks()
	if err != nil {
		return nil, err
	}
	g := &grid{form: "a matrix"}
	for _, block := range blocks {
		rows, err := r.readBlock(block, g)
		if err != nil {
			return nil, err
		}
		if g.rows == nil {
			g.rows = rows
			continue
		}
		if len(rows) != len(g.rows) {
			return nil, r.fail(block[0].from, "these columns have %s, and the ones before have %d", counted(len(rows), "row"), len(g.rows))
		}
		for i := range rows {
			g.rows[i] = append(g.rows[i], rows[i]...)
		}
	}
	for _, remark := range remarks {
		if r.holdsRow(r.text[remark.from:remark.to], g) {
			return nil, r.fail(remark.from, rowInRemark)
		}
	}
	if err := r.checkHeading(g.rows, blocks[0][0].from); err != nil {
		return nil, err
	}
	return r.orient(g)
}

// findBlocks keeps the lines of the matrix, and notes where the text has others.
// MATLAB and Octave print a wide matrix as blocks of columns.
func (r *reader) findBlocks() (blocks [][]token, remarks []token, err error) {
	kept := r.tokens[:0]
	depth, ended, columns := 0, false, 0
	endBlock := func() {
		if slices.ContainsFunc(kept, func(t token) bool { return t.kind != newline }) {
			blocks, kept = append(blocks, kept), kept[len(kept):]
		}
	}
	started := false
	for line := range lines(r.tokens) {
		if line[0].kind == word && depth == 0 {
			if end, numbers := r.match(line, 0, "Columns/Column # through/and/to? #? :? \n"); end > 0 {
				if small(numbers[0]) != columns+1 {
					return nil, nil, r.fail(line[0].from, "column %d should come next; part of the matrix is missing", columns+1)
				}
				endBlock()
				columns, ended = small(numbers[len(numbers)-1]), false
				continue
			}
			if !started {
				line = line[r.titleLength(line):]
			}
		}
		if slices.ContainsFunc(line, func(t token) bool { return t.kind == word || strings.ContainsRune("=*!", rune(t.kind)) }) {
			from := line[0].from
			assigns := r.dropWrapping(line, depth)
			if line = compact(line); assigns {
				ended, remarks = ended || started && columns == 0, append(remarks, token{from: from, to: line[0].from})
			}
		}
		role := data
		if depth == 0 {
			role = r.classify(line)
		}
		if role == prose {
			ended, remarks = started, append(remarks, token{from: line[0].from, to: line[len(line)-2].to})
			continue
		}
		if role == data && ended {
			return nil, nil, r.fail(line[0].from, "a second matrix seems to start here; paste one matrix, with no text between its rows")
		}
		for _, t := range line {
			if opens(t.kind) {
				depth++
			} else if closes(t.kind) {
				depth--
			}
			if depth < 0 {
				return nil, nil, r.fail(t.from, "this bracket closes nothing")
			}
			if err := limit.Nesting.Check(inField, depth); err != nil {
				return nil, nil, err
			}
		}
		started, kept = started || role == data || depth > 0 && len(line) > 2, append(kept, line...)
	}
	if endBlock(); depth > 0 {
		return nil, nil, r.fail(int32(len(strings.TrimRight(r.text, " \n"))), "a bracket is still open at the end; part of the matrix may be missing")
	}
	if len(blocks) == 0 {
		return nil, nil, errNoMatrix()
	}
	return blocks, remarks, nil
}

func errNoMatrix() error {
	return fault.Invalid(inField, `there is no matrix here; write one row to a line, such as "1 0 1", or server contents such as "a | b | a+b"`)
}

// readBlock evaluates the rows of a block.
func (r *reader) readBlock(block []token, g *grid) ([][]byte, error) {
	layout, err := r.arrange(block)
	if err != nil {
		return nil, err
	}
	read := r.chooseNotation(block, layout, g)
	var rows [][]byte
	for _, entries := range layout.rows {
		row := make([]byte, 0, len(entries))
		for _, e := range entries {
			if row, err = read(row, block[e.from:e.to]); err != nil {
				return nil, err
			}
		}
		if layout.shape == (shape{}) && len(rows) > 0 && len(row) != len(rows[0]) {
			return nil, r.fail(block[entries[0].from].from, "this row has %s, and the first has %d", entriesText(len(row)), len(rows[0]))
		}
		rows = append(rows, row)
	}
	if layout.shape != (shape{}) {
		return r.reshape(rows, layout.shape, block[0].from)
	}
	return rows, code.CheckSize(min(len(rows), len(rows[0])), max(len(rows), len(rows[0])))
}

func entriesText(count int) string { return strings.Replace(counted(count, "entry"), "ys", "ies", 1) }
