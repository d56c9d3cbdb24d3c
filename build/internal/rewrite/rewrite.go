// Package rewrite makes two changes to a WebAssembly module that Go has built. Any host of the
// original can run the result.
//
// Go must be able to resume a function after any call, so it compiles each to one loop around a
// switch on a local, the "resume index". Every jump sets the index and goes through the switch, which
// hides all loops from the host's compiler. Here they become direct branches and real loops, and only
// resumption uses a switch. A function of any other shape is left as it is.
//
// The module also gains a cap on its memory, which the host can set.
package rewrite

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

const headerBytes, globalSection, exportSection, codeSection = 8, 6, 7, 10

// Module returns the rewritten module, and how many of its functions got direct branches.
func Module(module []byte) (rewritten []byte, straightened int, err error) {
	r := &reader{rest: module}
	rewritten = slices.Clone(r.take(headerBytes))
	capIndex, capped := 0, 0
	for len(r.rest) > 0 {
		id, content := r.byte(), r.take(r.number())
		list := &reader{rest: content}
		switch count := list.number(); id {
		case globalSection:
			capIndex, content = count, slices.Concat(appendNumber(nil, count+1), list.rest, capGlobal())
		case exportSection:
			if bytes.Contains(content, []byte(capName)) {
				return nil, 0, errors.New("the WebAssembly module has been rewritten already")
			}
			content = slices.Concat(appendNumber(nil, count+1), list.rest, capExport(capIndex))
		case codeSection:
			content = appendNumber(nil, count)
			for len(list.rest) > 0 {
				body := list.take(list.number())
				locals, code := decode(body)
				if f, expected := parse(locals, code); slices.ContainsFunc(code, grows) {
					body = withCap(locals, code, capIndex)
					capped++
				} else if expected {
					body = f.write()
					straightened++
				}
				content = append(appendNumber(content, len(body)), body...)
			}
			r.failed = r.failed || list.failed
		}
		rewritten = append(appendNumber(append(rewritten, id), len(content)), content...)
	}
	if r.failed || capped != 1 {
		return nil, 0, errors.New("the WebAssembly module is not as Go used to build it")
	}
	return rewritten, straightened, nil
}

func appendNumber(to []byte, n int) []byte { return binary.AppendUvarint(to, uint64(n)) }
