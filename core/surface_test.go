package core_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/catalog"
)

// TestReleasedFields keeps every Go name, type and JSON name of the contract. New ones may be added.
func TestReleasedFields(t *testing.T) {
	var lines []string
	var visit func(reflect.Type)
	visit = func(t reflect.Type) {
		for slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}, t.Kind()) {
			t = t.Elem()
		}
		for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
			if f := t.Field(i); f.IsExported() {
				lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s.%s %s %s", t.Name(), f.Name, f.Type, f.Tag.Get("json")))+"\n")
				visit(f.Type)
			}
		}
	}
	visit(reflect.TypeFor[core.Engine]())
	visit(reflect.TypeFor[api.ErrorAnswer]())
	for _, operation := range catalog.All() {
		visit(operation.Request)
		visit(operation.Answer)
	}
	slices.Sort(lines)
	if lines = slices.Compact(lines); *update {
		if err := os.WriteFile("testdata/fields.txt", []byte(strings.Join(lines, "")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	released, err := os.ReadFile("testdata/fields.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(released)) {
		if !slices.Contains(lines, line) {
			t.Errorf("this released field is gone or changed: %s", line)
		}
	}
}
