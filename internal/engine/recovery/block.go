package recovery

import (
	"math"
	"slices"

	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/engine/field"
	"github.com/srr/srr/internal/engine/price"
	"github.com/srr/srr/internal/ground/work"
)

// block is a part of the matrix that shares no row or column with the rest. Within it,
// objects and columns are renumbered from 0.
type block struct {
	objects, columns []int
	field            *field.Field
	rows             [][]byte
	maxSize          int
	// hints are set only in a block that has all the objects. Unless their floor is attained, it
	// has all the columns too, so that the numbers agree.
	hints   code.Hints
	crowded bool

	// direct is set where pricing is always cheap. The rest is built on first use.
	direct   pricer
	searches []pricer
	reduced  *tableau
	hinted   code.Guesser
	relaxed  map[int]*relaxation
}

func splitBlocks(c *code.Code, maxSize int) []*block {
	blocks := components(c)
	for _, b := range blocks {
		b.field, b.maxSize = c.Field, len(b.objects)
		if maxSize > 0 {
			b.maxSize = min(b.maxSize, maxSize)
		}
		binary := c.Field.P == 2
		for _, object := range b.objects {
			row := c.Rows[object]
			if len(b.columns) < len(row) {
				row = make([]byte, len(b.columns))
				for local, j := range b.columns {
					row[local] = c.Rows[object][j]
				}
			}
			b.rows = append(b.rows, row)
			binary = binary && !slices.ContainsFunc(row, func(x byte) bool { return x > 1 })
		}
		// Extending the field changes no span, so a 0/1 matrix in characteristic 2 is a binary one.
		if binary && c.Field.Q > 2 {
			b.field = field.Must(2)
		}
		if c.Hints != nil && len(blocks) == 1 {
			b.hints, b.hinted = c.Hints, c.Hints.NewGuesser()
			// Columns that share a server share its price, which thins the crowd.
			b.crowded = c.Hints.Crowded() && c.OneColumnEach()
		}
		b.direct = b.directPricer()
	}
	return blocks
}

// directPricer returns a pricer that needs no search, or nil.
func (b *block) directPricer() pricer {
	if b.hints != nil && len(b.objects) > 1 && b.hints.Floor(0).Attained {
		return newThreshold(b)
	}
	if g := newGraph(b); g != nil {
		return g
	}
	return nil
}

// components groups the rows that are linked through shared columns. Zero columns are left out.
func components(c *code.Code) []*block {
	parent, owner := make([]int, c.K()), slices.Repeat([]int{-1}, c.N())
	root := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	for i, row := range c.Rows {
		parent[i] = i
		for j, entry := range row {
			if entry != 0 {
				if owner[j] >= 0 {
					parent[root(owner[j])] = i
				}
				owner[j] = i
			}
		}
	}
	var blocks []*block
	byRoot := make([]*block, c.K())
	for i := range c.K() {
		if byRoot[root(i)] == nil {
			byRoot[root(i)] = new(block)
			blocks = append(blocks, byRoot[root(i)])
		}
		byRoot[root(i)].objects = append(byRoot[root(i)].objects, i)
	}
	for j, i := range owner {
		if i >= 0 {
			byRoot[root(i)].columns = append(byRoot[root(i)].columns, j)
		}
	}
	return blocks
}

// global renumbers a block's set as columns of the whole code.
func (b *block) global(set []int) []int {
	if set == nil || b.columns[len(b.columns)-1] == len(b.columns)-1 {
		return set
	}
	columns := make([]int, len(set))
	for i, j := range set {
		columns[i] = b.columns[j]
	}
	return columns
}

// local is the inverse of global. It returns nil if a column is not in the block.
func (b *block) local(columns []int) []int {
	var set []int
	for _, column := range columns {
		j, found := slices.BinarySearch(b.columns, column)
		if !found {
			return nil
		}
		set = append(set, j)
	}
	return set
}

func (b *block) limited() bool { return b.maxSize < len(b.objects) }

func (b *block) tableau() *tableau {
	if b.reduced == nil {
		b.reduced = newTableau(b.field, b.rows)
	}
	return b.reduced
}

func (b *block) recoverable(object int) bool {
	if g, isGraph := b.direct.(*graph); isGraph {
		return g.grounded()
	}
	if w, isWhole := b.direct.(*whole); isWhole {
		return w.recoverable()
	}
	return b.hints != nil || b.tableau().recoverable[object]
}

// pricers lists the exact methods that apply, best first.
func (b *block) pricers() []pricer {
	if b.direct != nil {
		return []pricer{b.direct}
	}
	if b.searches == nil {
		if b.field.Q == 2 {
			b.searches = append(b.searches, &decoding{block: b})
		}
		if !b.crowded || b.limited() {
			b.searches = append(b.searches, &branching{block: b})
		}
	}
	return b.searches
}

func (b *block) guessers(depth int) []guesser {
	switch {
	case b.direct != nil && depth == 0:
		return []guesser{quickly{b.direct, math.MaxInt64}}
	case b.direct != nil:
		return nil
	case b.hinted != nil && depth == 0:
		return []guesser{familyGuesser{b.hinted}}
	case b.field.Q == 2 && depth == 0:
		// Decoding is worth a few pivots, and a pivot takes about n² steps.
		return []guesser{quickly{b.pricers()[0], int64(32 * len(b.columns) * len(b.columns))}, informationSets{b, false}}
	}
	return []guesser{informationSets{b, depth > 0}}
}

func (b *block) quotes(prices price.List, objects []int, budget *work.Budget) []Quote {
	for _, p := range b.pricers() {
		if sets, done := p.cheapest(prices, objects, budget); done {
			quotes := make([]Quote, len(sets))
			for i, set := range sets {
				quotes[i] = Quote{Columns: set, Exact: true}
			}
			return quotes
		}
	}
	return b.sharpen(b.floors(prices, objects, budget), prices, objects, budget)
}

type familyGuesser struct{ code.Guesser }

func (g familyGuesser) guess(prices price.List, goals []Goal, budget *work.Budget, offer func(int, []int)) {
	g.Guess(prices.Coarse, goals, budget, offer)
}

// quickly lets a pricer serve as a guesser, when it can answer within some steps.
type quickly struct {
	pricer
	steps int64
}

func (q quickly) guess(prices price.List, goals []Goal, budget *work.Budget, offer func(int, []int)) {
	objects := make([]int, len(goals))
	for i, goal := range goals {
		objects[i] = goal.Object
	}
	sets, _ := q.cheapest(prices, objects, budget.Part(q.steps))
	for i, set := range sets {
		if set != nil && prices.Rough(set) < goals[i].Below {
			offer(i, set)
		}
	}
}
