// Package textfile turns files as Windows and spreadsheets save them into UTF-8.
package textfile

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Decode streams UTF-8 without a byte-order mark. It takes UTF-8, UTF-16 and UTF-32. Bytes that are
// not UTF-8 are read as Windows-1252, and guessed is called at the first of them.
func Decode(source io.Reader, guessed func()) io.Reader {
	buffered := bufio.NewReader(source)
	head, _ := buffered.Peek(2)
	if len(head) == 2 && (head[0] == 0xff || head[0] == 0 || head[0] == 0xef) {
		head, _ = buffered.Peek(4)
	}
	var decoder transform.Transformer = &lenient{guessed: guessed}
	switch starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }; {
	case starts("\xef\xbb\xbf"):
		_, _ = buffered.Discard(3)
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		decoder = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder()
	case starts("\xff\xfe"), len(head) > 1 && head[0] != 0 && head[1] == 0:
		decoder = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	case starts("\xfe\xff"), len(head) > 1 && head[0] == 0 && head[1] != 0:
		decoder = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
	}
	return transform.NewReader(buffered, decoder)
}

// lenient decides byte by byte, because a stream may be plain ASCII for any length before it tells.
type lenient struct {
	transform.NopResetter
	guessed func()
}

func (l *lenient) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			if r = charmap.Windows1252.DecodeByte(src[read]); l.guessed != nil {
				l.guessed()
				l.guessed = nil
			}
		}
		written, read = written+utf8.EncodeRune(dst[written:], r), read+size
	}
	return written, read, nil
}
