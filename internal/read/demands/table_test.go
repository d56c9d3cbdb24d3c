package demands

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/srr/srr/internal/ground/exact"
)

// read sums up a table of the objects a and b, with ! before an error.
func read(text string, decimal byte) string {
	table, err := Open(strings.NewReader(text), []string{"a", "b"}, decimal)
	var out []string
	for err == nil {
		var s Scenario
		if s, err = table.Next(); s.Err != nil {
			out = append(out, "!"+s.Err.Error())
		} else if err == nil {
			out = append(out, fmt.Sprint(s.Name, s.Demand))
		}
	}
	if !errors.Is(err, io.EOF) {
		out = append(out, "!"+err.Error())
	}
	return strings.Join(out, " ")
}

func TestTables(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n1,0.5\n3/2,2":                         "[1 0.5] [3/2 2]",
		"B , A\r\n0.5,1\r\n":                        "[1 0.5]",
		"1,0.5\r2,0\r":                              "[1 0.5] [2 0]",
		"Demands, week 3\n\n;;\na;b\n1;0,5\n;\n2;1": "[1 0.5] [2 1]",
		"sep=;\na;b\n1,25;1 250,5":                  "[1.25 1250.5]",
		"a\tb\n1,5\t2":                              "[1.5 2]",
		"a,b\n\"1,234.5\",\"1,234,567\"":            "[1234.5 1234567]",
		"a;b\n1.234,5;0,125":                        "[1234.5 0.125]",
		"a,b\n1.250,2":                              "[1.250 2]",
		"scenario,a,b\nmon,1,2\n# rest\ntue,3,4":    "mon[1 2] tue[3 4]",
		"a,b,who\n1,2,x":                            "x[1 2]",
		",,a,b\n,7,1,2":                             "7[1 2]",
		"name,a,b\n\"two\nlines\",1,2":              "two\nlines[1 2]",
		"```csv\na,b\n1,2\n```":                     "[1 2]",
		"b (req/s),A [1/s]\n1,2":                    "[2 1]",
		"b\n2":                                      "[0 2]",
		"video,log\n1,2":                            "[1 2]",
		"mon,1,2\ntue,3,4":                          "mon[1 2] tue[3 4]",
		"scenario,1,2\nmon,5,6":                     "mon[5 6]",
		"a,b\n1,2\na,b\n3,4":                        "[1 2] [3 4]",
	} {
		if got := read(text, 0); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestBadRowsAreReportedAndTheRestRead(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n1\n3,4":           "line 2, column 1: this row should have 2 cells",
		"a,b\n1,5,2\n3,4":       "line 2, column 1: this row should have 2 cells",
		"a,b\n1,x\n3,4":         `line 2, column 3: b: "x" is not a number`,
		"a,b\n-1,1\n3,4":        `a: "-1" is negative`,
		"a,b\n,1\n3,4":          "a: the cell is empty",
		"a,b\n1\"2,1\n3,4":      "a quotation mark is out of place",
		"a,b\n\"1,1\n3,4":       "a quotation mark is out of place",
		"a;b\n1.250;1\n3;4":     `"1.250" could be a decimal or thousands`,
		"a,b\n\"1,250\",1\n3,4": `"1,250" could be a decimal or thousands`,
		"1,x\n3,4":              "line 1",
		"#REF!,1\n3,4":          "line 1",
		"a,b\n#N/A\n3,4":        "line 2",
		"1\n3,4":                "line 1",
	} {
		if got := read(text, 0); !strings.Contains(got, want) || !strings.HasSuffix(got, " [3 4]") {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestUnclearTablesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"a,bb\n1,2":                      `no object is named "bb"`,
		"a,b,a\n1,2":                     `"a" has two columns`,
		"1,2,3":                          "3 numbers for 2 objects",
		"object,day,night\na,1,0\nb,0,2": "the table seems to have a row for each",
		"hello":                          "found no header",
	} {
		if got := read(text, 0); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestAStatedDecimalMarkSettlesIt(t *testing.T) {
	for mark, want := range map[byte]string{'.': "[1.250 1250]", ',': "[1250 1.250]"} {
		if got := read("a;b\n1.250;1,250", mark); got != want {
			t.Errorf("%c gives %s", mark, got)
		}
	}
}

func FuzzTable(f *testing.F) {
	for _, text := range []string{"T\n\nscenario;a;b\nx;1,5;1 000\n", "1,2\n\"3\",4/5", "a\tb\r1\t2"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := Open(strings.NewReader(text), []string{"a", "b"}, 0)
		for err == nil {
			var s Scenario
			if s, err = table.Next(); err != nil || s.Err != nil {
				continue
			}
			for _, rate := range s.Demand {
				if _, err := exact.ParseRate("", string(rate)); err != nil || len(s.Demand) != 2 {
					t.Fatalf("%q gives %v", text, s.Demand)
				}
			}
		}
	})
}
