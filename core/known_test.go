package core_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
)

var update = flag.Bool("update", false, "rewrite testdata/released.jsonl and testdata/fields.txt")

type exchange struct {
	Request json.RawMessage `json:"request"`
	Expect  json.RawMessage `json:"expect"`
}

func readExchanges(t testing.TB, path string) (exchanges []exchange) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		exchanges = append(exchanges, decode[exchange](t, []byte(line)))
	}
	return exchanges
}

func decode[T any](t testing.TB, text []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

func encode(value any) []byte {
	text, _ := json.Marshal(value)
	return text
}

// within reports whether got has every field of want, with the same values. An answer may gain fields.
func within(want, got any) bool {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for name, value := range want {
			if other, present := fields[name]; !present || !within(value, other) {
				return false
			}
		}
		return fields != nil
	case []any:
		items, isList := got.([]any)
		return isList && slices.EqualFunc(want, items, within)
	}
	return want == got
}

var auditedOperations = strings.Fields("check scenarios maximize bounds hypergraph region claim plan stress provision schedule batch design")

func expectAll(t *testing.T, exchanges []exchange) {
	for _, e := range exchanges {
		answer, err := new(core.Engine).Query(e.Request)
		if !within(decode[any](t, e.Expect), decode[any](t, answer)) || (err != nil) != strings.HasPrefix(string(answer), `{"error"`) {
			t.Errorf("%s\n got %.600s\nwant %.600s", e.Request, answer, e.Expect)
		}
		request := decode[map[string]json.RawMessage](t, e.Request)
		if err != nil || !slices.Contains(auditedOperations, decode[string](t, request["op"])) {
			continue
		}
		verdict := ask(t, new(core.Engine), api.VerifyRequest{Request: e.Request, Answer: answer})
		if !verdict.Valid {
			t.Errorf("%s does not verify: %+v", e.Request, verdict)
		}
	}
}

// These values come from separate solvers, mostly brute force with HiGHS.
func TestKnownValues(t *testing.T) { expectAll(t, readExchanges(t, "testdata/known.jsonl")) }

// These are whole answers of every operation, which programs may rely on.
func TestReleasedAnswers(t *testing.T) {
	exchanges := readExchanges(t, "testdata/released.jsonl")
	if *update {
		var lines strings.Builder
		for i := range exchanges {
			exchanges[i].Expect, _ = new(core.Engine).Query(exchanges[i].Request)
			fmt.Fprintf(&lines, "%s\n", encode(exchanges[i]))
		}
		if err := os.WriteFile("testdata/released.jsonl", []byte(lines.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	expectAll(t, exchanges)
}

func FuzzQuery(f *testing.F) {
	for _, e := range readExchanges(f, "testdata/released.jsonl") {
		f.Add([]byte(e.Request))
	}
	f.Fuzz(func(t *testing.T, request []byte) {
		answer, _ := (&core.Engine{MaxEffort: 1e6}).Query(request)
		if !json.Valid(answer) || strings.HasPrefix(string(answer), `{"error":{"code":"internal"`) {
			t.Fatalf("%s", answer)
		}
	})
}
