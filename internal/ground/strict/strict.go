// Package strict decodes JSON objects so that every mistake is reported under its field's name.
package strict

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// Field is a struct field with a JSON name.
type Field struct {
	reflect.StructField
	Name     string
	Optional bool
}

// Fields lists a struct's JSON fields, with those of embedded structs.
func Fields(t reflect.Type) []Field { return slices.Clone(sharedFields(t)) }

var fieldsByType sync.Map

func sharedFields(t reflect.Type) []Field {
	if known, found := fieldsByType.Load(t); found {
		return known.([]Field)
	}
	var fields []Field
	for _, f := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		// An embedded struct can make all of its fields optional.
		optional := options != "" || t.Field(f.Index[0]).Tag.Get("optional") != ""
		if name != "" && name != "-" {
			fields = append(fields, Field{f, name, optional})
		}
	}
	fieldsByType.Store(t, fields)
	return fields
}

// CheckShape refuses JSON that is too long, too deep or malformed, before anything is built from it.
func CheckShape(data []byte) error {
	if err := limit.RequestBytes.Check("", len(data)); err != nil {
		return err
	}
	depth, quoted := 0, false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
			if c == '\\' {
				i++
			}
		case c == '[' || c == '{':
			depth++
			if int64(depth) > limit.Nesting.Max() {
				return limit.Nesting.Check("", depth)
			}
		case c == ']' || c == '}':
			depth--
		}
	}
	if json.Valid(data) {
		return nil
	}
	var ignored json.RawMessage
	err := json.Unmarshal(data, &ignored)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok && syntax.Offset > 0 {
		before := data[:syntax.Offset-1]
		return fault.Invalid("", "this is not JSON: %v", err).At(bytes.Count(before, []byte{'\n'})+1, len(before)-bytes.LastIndexByte(before, '\n'))
	}
	return fault.Invalid("", "this is not JSON: %v", err)
}

// Members visits the members of a well-formed object, and refuses one that is repeated.
func Members(data []byte, visit func(name string, value json.RawMessage) error) error {
	data = skipSpace(data)
	if len(data) == 0 || data[0] != '{' {
		return fault.Invalid("", `expected a JSON object, such as {"op": "describe", "code": "rm(1,3)"}`)
	}
	seen := map[string]bool{}
	for rest, more := data[1:], true; more; {
		var key, value []byte
		if key, rest, more = cut(rest); !more {
			break
		}
		value, rest, more = cut(rest)
		var name string
		if err := String(key, &name); err != nil || len(value) == 0 {
			return fault.Invalid("", "this is not JSON")
		}
		if seen[name] {
			return fault.Invalid("", "%s is given twice; keep one", fault.Quote(name))
		}
		seen[name] = true
		if err := visit(name, value[:len(value):len(value)]); err != nil {
			return err
		}
	}
	return nil
}

// Decode fills a struct from a well-formed object. A null is a missing field. Names other than
// the struct's own and the ignored ones are refused.
func Decode(data []byte, into any, ignored ...string) error {
	target := reflect.ValueOf(into).Elem()
	fields := sharedFields(target.Type())
	return Members(data, func(name string, value json.RawMessage) error {
		at := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name })
		if at < 0 && !slices.Contains(ignored, name) {
			return Unknown(name, fields)
		}
		if at < 0 || string(value) == "null" {
			return nil
		}
		err := decodeValue(value, target.FieldByIndex(fields[at].Index).Addr().Interface())
		if inner, ok := errors.AsType[*fault.Error](err); ok {
			return fault.Within(name, inner)
		}
		if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return fault.Invalid(strings.TrimSuffix(name+"."+mismatch.Field, "."), "expected %s, not %.40s", expected(mismatch.Type), mismatch.Value)
		}
		if err != nil {
			return fault.Invalid(name, "%v", err)
		}
		return nil
	})
}

// decodeValue spares a type that reads itself a second check of the syntax.
func decodeValue(value []byte, into any) error {
	if reader, readsItself := into.(json.Unmarshaler); readsItself {
		return reader.UnmarshalJSON(value)
	}
	return json.Unmarshal(value, into)
}

// Unknown refuses a name that is none of the fields.
func Unknown(name string, fields []Field) error {
	var names []string
	for _, f := range fields {
		names = append(names, f.Name)
	}
	return fault.Invalid(strings.ToValidUTF8(name[:min(len(name), 60)], ""), "no such field here; use %s%s", strings.Join(names, ", "), fault.Suggest(name, names))
}

func expected(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Slice:
		return "a list"
	case reflect.Bool:
		return "true or false"
	case reflect.String:
		return "a string"
	case reflect.Struct:
		return "an object"
	}
	return "a whole number"
}
