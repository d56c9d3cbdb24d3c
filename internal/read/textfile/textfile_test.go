package textfile

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEncodings(t *testing.T) {
	text := "name;" + strings.Repeat("x", 5000) + ";vidéo €\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252, "UTF-32": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		saved, _ := e.NewEncoder().String(text)
		guessed := false
		got, err := io.ReadAll(Decode(iotest.OneByteReader(strings.NewReader(saved)), func() { guessed = true }))
		if err != nil || string(got) != text || guessed != (name == "Windows-1252") {
			t.Errorf("%s: %v, guessed %v, ends in %q", name, err, guessed, got[max(len(got)-12, 0):])
		}
	}
}
