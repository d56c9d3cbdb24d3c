package paste

import (
	"slices"
	"strings"
)

const rowInRemark = "this line has a row's entries among other words; put a remark after #, and a label in a cell of its own"

// holdsRow reports whether a line taken for a title or note has enough entries side by side to be
// a row of the grid. Skipping such a line would give a wrong matrix.
func (r *reader) holdsRow(text string, g *grid) bool {
	width := len(g.rows[0])
	line := &reader{text: text, field: r.field, generator: r.generator}
	tokens, run := tokenize(text), 0
	for i := 0; i < len(tokens)-1; {
		// The parameters [n, k, d] of the code are no row.
		if end, numbers := line.matchAny(tokens, i, "[ # , # ,? #? ]", "( # , # ,? #? )"); end > 0 && small(numbers[0]) == width {
			i, run = end, 0
			continue
		}
		size, count := line.entriesAt(tokens[i:], g.form)
		// Where one-letter labels were taken for a generator, each row has its own.
		if i == 0 && r.generator != "" && line.isGenerator(tokens[0]) {
			count = max(count, 1)
		}
		if k := tokens[i].kind; count > 0 {
			run += count
		} else if k != ',' && k != '&' && k != '|' {
			run = 0
		}
		if run >= max(width, 2) {
			return true
		}
		i += max(size, 1)
	}
	return false
}

// entriesAt matches an entry, or a run of digits in a packed form, and counts the field elements in it.
func (r *reader) entriesAt(tokens []token, form string) (size, count int) {
	size = r.entryLength(tokens)
	if form == hexBitRows || form == hexByteRows {
		size = max(size, r.hexLength(tokens))
	}
	if size == 0 {
		return 0, 0
	}
	text := r.text[tokens[0].from:tokens[size-1].to]
	digits, hex := []byte(strings.TrimPrefix(text, "0b")), strings.TrimPrefix(strings.ToLower(text), "0x")
	_, isTruth := truth(text)
	switch {
	case form == digitRows && len(digits) > 0 && slices.Min(digits) >= '0' && int(slices.Max(digits)-'0') < r.field.Q:
		return size, len(digits)
	case form == hexBitRows && span(hex, isHex) == len(hex):
		return size, 4 * len(hex)
	case form == hexByteRows && span(hex, isHex) == len(hex):
		return size, len(hex) / 2
	case isTruth || !slices.ContainsFunc(r.terms(tokens[:size]), r.isForeign):
		return size, 1
	}
	return size, 0
}

// isForeign reports whether a term could not be in the matrix that was read.
func (r *reader) isForeign(t term) bool {
	return len(t.symbol) == 1 && r.textOf(t.symbol[0]) != r.generator || t.coefficient < 0 || t.coefficient >= r.field.Q
}

// titleLength matches a title on the line where the matrix starts, as in "Generator matrix: [1 0 1]".
func (r *reader) titleLength(line []token) int {
	words := slices.IndexFunc(line, func(t token) bool { return t.kind != word })
	if words == 0 {
		return 0
	}
	end, _ := r.matchAny(line, words-1, "matrix/generator/G/is :", "matrix/is")
	if starts, _ := r.matchAny(line, end, "[", "# ,? #"); end > 0 && starts > 0 && (end > words || line[end].spaced) {
		return end
	}
	return 0
}
