package rewrite

import "slices"

// label is an open construct. A branch to it arrives at the start of an item.
type label struct {
	*item
	// repeats marks the loop itself, as against the block that ends before the item.
	repeats bool
}

type writer struct {
	*function
	out    []byte
	labels []label
	// A rehearsal gives every item a block, to learn which are branched to.
	rehearsal bool
	targets   map[*item]bool
}

func (f *function) write() []byte {
	// The function is like a loop that never repeats, and is entered at the places of resumption.
	var whole item
	for index := range f.segments {
		whole.members = append(whole.members, index)
		if f.resumable(index) {
			whole.entries = append(whole.entries, index)
		}
	}
	whole.body = f.nest(whole.members, -1)
	w := &writer{function: f, targets: map[*item]bool{}}
	for _, w.rehearsal = range []bool{true, false} {
		w.out = slices.Clone(f.prologue)
		w.body(&whole)
	}
	return append(w.out, f.epilogue...)
}

func (w *writer) body(loop *item) {
	hasBlock := func(it *item) bool { return w.rehearsal || w.targets[it] }
	outermost := len(w.labels) == 0
	for _, it := range slices.Backward(loop.body) {
		if hasBlock(it) {
			w.open(opBlock, label{item: it})
		}
	}
	if len(loop.entries) > 0 {
		w.resume(loop.entries, outermost)
	}
	if outermost {
		w.leave(0, loop.body)
	}
	for at, it := range loop.body {
		if hasBlock(it) {
			w.close()
		}
		if it.body == nil {
			w.segment(it.head, loop.body[at+1:])
			continue
		}
		w.open(opLoop, label{it, true})
		w.body(it)
		w.close()
	}
}

func (w *writer) open(op byte, l label) {
	w.out, w.labels = append(w.out, op, noResult), append(w.labels, l)
}

func (w *writer) close() { w.out, w.labels = append(w.out, opEnd), w.labels[:len(w.labels)-1] }

// resume writes the switch that leads a resume index other than 0 to its entry. In a loop, any other
// index is the head's. Outermost it traps, so that an overlooked place cannot pass for another.
func (w *writer) resume(entries []int, outermost bool) {
	w.out = append(w.out, opLocalGet, resumeIndex, opIf, noResult)
	opened := 1
	if outermost {
		w.out, opened = append(w.out, opBlock, noResult), 2
	}
	w.out = append(w.out, opLocalGet, resumeIndex)
	first := slices.Index(w.segmentAt, entries[0])
	if first > 0 {
		w.out = append(appendConst(w.out, first), opSub)
	}
	var table []byte
	count := 0
	for ; first+count < len(w.segmentAt) && w.segmentAt[first+count] <= entries[len(entries)-1]; count++ {
		depth := 0
		if to := w.segmentAt[first+count]; has(entries, to) {
			depth, _ = w.find(to)
			depth += opened
		}
		table = appendNumber(table, depth)
	}
	w.out = append(append(appendNumber(append(w.out, opBrTable), count), table...), 0, opEnd)
	if outermost {
		w.out = append(w.out, opUnreachable, opEnd)
	}
}

// find returns the innermost label on the way to a segment.
func (w *writer) find(to int) (depth int, it *item) {
	for at, l := range slices.Backward(w.labels) {
		if l.repeats && l.head == to || !l.repeats && has(l.members, to) {
			w.targets[l.item] = w.targets[l.item] || !l.repeats
			return len(w.labels) - 1 - at, l.item
		}
	}
	panic("rewrite: a jump runs against the order")
}

// announce tells the switch of a loop, if it has one, where to go.
func (w *writer) announce(it *item, to int) {
	if len(it.entries) == 0 {
		return
	}
	index := 0
	if to != it.head {
		index = slices.Index(w.segmentAt, to)
	}
	w.out = append(appendConst(w.out, index), opLocalSet, resumeIndex)
}

func (w *writer) branch(op byte, to, depth int) {
	labels := len(w.labels)
	if to != unwinding {
		var it *item
		labels, it = w.find(to)
		w.announce(it, to)
	}
	w.out = appendNumber(append(w.out, op), labels+depth)
}

// leave goes to a segment, without a branch if it comes next.
func (w *writer) leave(to int, following []*item) {
	if len(following) > 0 && has(following[0].members, to) {
		w.announce(following[0], to)
	} else {
		w.branch(opBr, to, 0)
	}
}

func (w *writer) segment(index int, following []*item) {
	s := w.segments[index]
	for at, p := range s.pieces {
		w.out = append(w.out, p.code...)
		if last := at+2 == len(s.pieces) && len(s.pieces[at+1].code) == 0; last && p.op == opBr {
			w.leave(p.to, following)
		} else if p.op != 0 {
			w.branch(p.op, p.to, p.depth)
		}
	}
	if s.falls && index+1 < len(w.segments) {
		w.leave(index+1, following)
	} else if s.falls {
		w.out = append(w.out, opUnreachable)
	}
}
