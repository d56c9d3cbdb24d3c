// Package jumps gives the functions of a Go WebAssembly module direct branches and real loops.
//
// Go must be able to resume a function after any call, so it compiles each to one loop around a
// switch on a local, the "resume index". Every jump sets the index and goes through the switch, which
// hides all loops from the browser's compiler. Here only resumption uses a switch. Nothing but the
// branches changes, and a function of any other shape is left as it is.
package jumps

import (
	"encoding/binary"
	"errors"
	"slices"
)

// Straighten returns the rewritten module, and how many of its functions were rewritten.
func Straighten(module []byte) (rewritten []byte, functions int, err error) {
	const headerBytes, codeSection = 8, 10
	r := &reader{rest: module}
	rewritten = slices.Clone(r.take(headerBytes))
	for len(r.rest) > 0 {
		id, content := r.byte(), r.take(r.number())
		if id == codeSection {
			bodies := &reader{rest: content}
			content = appendNumber(nil, bodies.number())
			for len(bodies.rest) > 0 {
				body := bodies.take(bodies.number())
				if f, expected := parse(body); expected {
					body = f.write()
					functions++
				}
				content = append(appendNumber(content, len(body)), body...)
			}
			r.failed = r.failed || bodies.failed
		}
		rewritten = append(appendNumber(append(rewritten, id), len(content)), content...)
	}
	if r.failed {
		return nil, 0, errors.New("the WebAssembly module is cut short")
	}
	return rewritten, functions, nil
}

func appendNumber(to []byte, n int) []byte { return binary.AppendUvarint(to, uint64(n)) }
