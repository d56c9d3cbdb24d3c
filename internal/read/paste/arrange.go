package paste

import (
	"slices"

	"github.com/srr/srr/internal/ground/fault"
)

const missingEntry = "an entry is missing here; write 0 for zero"

// extent is a run of tokens.
type extent struct{ from, to int32 }

// layout is a block's entries by row. shape is any size stated for them.
type layout struct {
	rows  [][]extent
	shape shape
}

// arranger finds the rows of a block. If several brackets hold entries, each is a row, however its
// lines wrap. Otherwise rows end at LaTeX's \\ or, without those, at semicolons and line ends.
type arranger struct {
	*reader
	block   []token
	entries []extent
	// Each list has the number of entries before each break of its kind.
	lineEnds, semicolons, rowBreaks []int
	groups                          []group
	open                            []group
	hex                             bool
}

// group is a bracket with no other inside it, as a range of entries.
type group struct {
	from, to int
	nested   bool
}

func (r *reader) arrange(block []token) (layout, error) {
	a := &arranger{reader: r, block: block, hex: r.isBareHex(block)}
	for i := 0; i < len(block); {
		size, err := a.step(i)
		if err != nil {
			return layout{}, err
		}
		i += size
	}
	if len(a.entries) == 0 {
		return layout{}, errNoMatrix()
	}
	var l layout
	from, breaks := 0, slices.Concat(a.lineEnds, a.semicolons)
	if len(a.rowBreaks) > 0 {
		breaks = a.rowBreaks
	} else if len(a.groups) > 0 {
		var err error
		if l.shape, err = a.statedShape(); err != nil {
			return layout{}, err
		}
		if from = a.groups[0].from; len(a.groups) > 1 || l.shape != (shape{}) {
			if breaks, err = a.groupEnds(); err != nil {
				return layout{}, err
			}
		}
	}
	slices.Sort(breaks)
	for _, to := range append(breaks, len(a.entries)) {
		if to > from {
			l.rows, from = append(l.rows, a.entries[from:to]), to
		}
	}
	return l, nil
}

// step takes in the entry or the sign at token i, and returns its length.
func (a *arranger) step(i int) (int, error) {
	t, count := a.block[i], len(a.entries)
	size := 0
	if a.hex {
		size = a.hexLength(a.block[i:])
	} else if t.kind != newline {
		size = a.entryLength(a.block[i:])
	}
	if size > 0 {
		if count > 0 && int(a.entries[count-1].to) == i && !t.spaced {
			return 0, a.unreadable(t)
		}
		a.entries = append(a.entries, extent{int32(i), int32(i + size)})
		return size, nil
	}
	switch k := t.kind; {
	case k == newline:
		a.lineEnds = append(a.lineEnds, count)
	case k == ';':
		a.semicolons = append(a.semicolons, count)
	case k == rowBreak:
		a.rowBreaks = append(a.rowBreaks, count)
	case opens(k):
		a.open = append(a.open, group{from: count})
	case closes(k):
		a.closeGroup()
	case k == ellipsis:
		// MATLAB continues a line with three dots, inside a single bracket.
		if a.textOf(t) == "..." && a.block[i+1].kind == newline && len(a.open) == 1 && i > 0 && a.block[i-1].kind != newline {
			return 2, nil
		}
		return 0, a.fail(t.from, "part of the matrix is left out here; print it in full, in NumPy with np.set_printoptions(threshold=sys.maxsize)")
	case k == '\'' && i > 0 && closes(a.block[i-1].kind):
		return 0, a.unreadable(t)
	case (k == ',' || k == '&') && count > 0 && a.block[i+1].kind == k && len(a.groups) == 0 && a.block[i+2].kind == number:
		return 0, a.fail(t.to, missingEntry)
	case k == '&' && count > 0 && len(a.rowBreaks) > 0 && a.rowBreaks[len(a.rowBreaks)-1] == count && !a.indented():
		return 0, a.fail(t.from, missingEntry)
	case k == '"' || k == '\'':
		// Quoted strings of digits are rows.
		if a.block[i+1].kind == number && len(a.textOf(a.block[i+1])) > 1 && a.field.Q == 2 {
			a.semicolons = append(a.semicolons, count)
		}
	case k == '.' && a.block[i+1].kind == word:
		return 0, a.unreadable(a.block[i+1])
	case k != ',' && k != '&' && k != '|' && (k != '.' && k != '>' || a.block[i+1].kind != newline && a.block[i+1].kind != ';'):
		return 0, a.unreadable(t)
	}
	return 1, nil
}

// indented reports whether the first row starts with an empty cell, as the others then may.
func (a *arranger) indented() bool {
	first := a.entries[0].from
	return first > 0 && a.block[first-1].kind == '&'
}

func (a *arranger) unreadable(t token) error {
	if t.kind == '\'' || a.changesMatrix(t) {
		return a.fail(t.from, "%s computes with the matrix; paste the result instead, or set transposed for a row per server", fault.Quote(a.textOf(t)))
	}
	return a.fail(t.from, "%s is not a matrix entry", fault.Quote(a.textOf(t)))
}

func (a *arranger) closeGroup() {
	last := len(a.open) - 1
	if last < 0 {
		return
	}
	g := a.open[last]
	if g.to, a.open = len(a.entries), a.open[:last]; g.to == g.from {
		return
	}
	if !g.nested {
		a.groups = append(a.groups, g)
	}
	if last > 0 {
		a.open[last-1].nested = true
	}
}

// statedShape reads the one or two numbers between a call's bracket and the first row.
// Without any, it is the declared shape.
func (a *arranger) statedShape() (shape, error) {
	var counts []token
	for _, e := range a.entries[:a.groups[0].from] {
		t := a.block[e.from]
		if len(counts) == 2 || t.kind != number || a.block[e.to].kind != ',' || !slices.ContainsFunc(a.block[:e.from], func(t token) bool { return t.kind == '(' }) {
			return shape{}, a.outside(e)
		}
		counts = append(counts, t)
	}
	if to := a.groups[len(a.groups)-1].to; to < len(a.entries) {
		return shape{}, a.outside(a.entries[to])
	}
	if counts == nil {
		return a.declared, nil
	}
	return a.shapeOf(counts, len(a.entries)-len(counts), len(a.groups) == 1)
}

func (a *arranger) groupEnds() ([]int, error) {
	var ends []int
	for i, g := range a.groups {
		if i > 0 && g.from != ends[i-1] {
			return nil, a.outside(a.entries[ends[i-1]])
		}
		if at, _ := slices.BinarySearch(a.semicolons, g.from+1); at < len(a.semicolons) && a.semicolons[at] < g.to {
			return nil, a.fail(a.block[a.entries[g.from].from].from, "there are several matrices or blocks here; paste one whole matrix")
		}
		ends = append(ends, g.to)
	}
	return ends, nil
}

func (a *arranger) outside(e extent) error {
	t := a.block[e.from]
	return a.fail(t.from, "%s stands outside the brackets that hold the rows", fault.Quote(a.textOf(t)))
}
