package paste

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

type frozen struct {
	Tool, Text, Want string
	Field, Poly      int
	Transposed       bool
}

func (f frozen) options() Options { return Options{Field: f.Field, Transposed: f.Transposed} }

func corpus(t testing.TB, name string) (texts []frozen) {
	file, err := os.ReadFile("testdata/" + name + ".jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var f frozen
		if err := json.Unmarshal([]byte(line), &f); err != nil {
			t.Fatal(err)
		}
		texts = append(texts, f)
	}
	return texts
}

// These are texts that release 1.0 read rightly, with its reading.
func TestReleasedReadingsStand(t *testing.T) {
	for _, f := range corpus(t, "released") {
		if c, _, err := Read(f.Text, f.options()); err != nil {
			t.Errorf("%q: %v", f.Text, err)
		} else if got := summary(c); got != f.Want || f.Poly != 0 && c.Field.Poly != f.Poly {
			t.Errorf("%q: got %s, want %s", f.Text, got, f.Want)
		}
	}
}
