package strict

import (
	"bytes"
	"encoding/json"
)

// The scanner here finds where the values of well-formed JSON end, several times quicker than json.Decoder.
// On other text it stays within bounds, and no more.

func skipSpace(data []byte) []byte {
	for len(data) > 0 && data[0] <= ' ' {
		data = data[1:]
	}
	return data
}

// cut returns the first value or name, and what follows the comma, colon or closing bracket after it.
// more is false after a closing bracket.
func cut(data []byte) (value, rest []byte, more bool) {
	data = skipSpace(data)
	depth, end := 0, 0
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '"':
			for i++; i < len(data)-1 && data[i] != '"'; i++ {
				if data[i] == '\\' {
					i++
				}
			}
		case c == '[' || c == '{':
			depth++
		case depth == 0 && (c == ',' || c == ':' || c == ']' || c == '}'):
			return data[:end], data[i+1:], c == ',' || c == ':'
		case c == ']' || c == '}':
			depth--
		case c <= ' ':
			continue
		}
		end = i + 1
	}
	return nil, nil, false
}

// Elements visits the elements of a well-formed list, until one fails.
func Elements(data []byte, visit func(value []byte) error) error {
	for rest, more := skipSpace(data)[1:], true; more; {
		var value []byte
		if value, rest, more = cut(rest); len(value) > 0 {
			if err := visit(value); err != nil {
				return err
			}
		}
	}
	return nil
}

// String reads a well-formed string.
func String(data []byte, into *string) error {
	plain := len(data) > 1 && data[0] == '"' && data[len(data)-1] == '"' && bytes.IndexByte(data[1:len(data)-1], '"') < 0
	for i := 0; plain && i < len(data); i++ {
		plain = data[i] != '\\' && data[i] >= ' ' && data[i] < 0x80
	}
	if !plain {
		return json.Unmarshal(data, into)
	}
	*into = string(data[1 : len(data)-1])
	return nil
}
