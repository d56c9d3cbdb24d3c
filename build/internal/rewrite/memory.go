package rewrite

import "slices"

// capName is the exported global that caps the memory. Growing past it sets it to 0 and traps, and the
// memory stays as it was. wasm/host/runtime.ts uses it.
const capName = "mostPages"

func capGlobal() []byte {
	const int32Type, mutable, allPages = 0x7f, 1, 1 << 16
	return append(appendConst([]byte{int32Type, mutable}, allPages), opEnd)
}

func capExport(index int) []byte {
	const global = 3
	return appendNumber(append(append(appendNumber(nil, len(capName)), capName...), global), index)
}

func grows(i instruction) bool { return i.op == opMemoryGrow }

// withCap rewrites the runtime's one function that grows the memory. It makes no calls, so its resume
// index is free to hold the pages that it asks for.
func withCap(locals []byte, code []instruction, index int) []byte {
	at := slices.IndexFunc(code, grows)
	body := append(join(slices.Clone(locals), code[:at]), opLocalTee, resumeIndex, opMemorySize, 0, opAdd)
	body = append(appendNumber(append(body, opGlobalGet), index), opAbove, opIf, noResult)
	body = append(appendNumber(append(appendConst(body, 0), opGlobalSet), index), opUnreachable, opEnd, opLocalGet, resumeIndex)
	return join(body, code[at:])
}
