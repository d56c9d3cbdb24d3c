package paste

import (
	"errors"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/read/sheet"
)

type cells []entry

// cellRows yields the rows that are neither comments nor the rule of a Markdown table. If spaced, spaces divide the cells.
func (r *reader) cellRows(spaced bool) iter.Seq[cells] {
	return func(yield func(cells) bool) {
		// start follows the lines forward, to give the offset of each.
		line, offset := 1, 0
		start := func(of int) int32 {
			for ; line < of; line++ {
				offset += strings.IndexByte(r.text[offset:], '\n') + 1
			}
			return int32(offset)
		}
		rows := sheet.NewReader(inField, strings.NewReader(r.text))
		if spaced {
			rows.Delimiter = ' '
		}
		for {
			found, err := rows.Next()
			if broken, isBroken := errors.AsType[*fault.Error](err); isBroken {
				// A line with a stray quotation mark is one cell, which is no entry.
				found = sheet.Row{{Text: `"`, Line: broken.Line, Column: 1}}
			} else if err != nil {
				return
			}
			row := make(cells, len(found))
			for i, c := range found {
				row[i] = entry{c.Text, min(start(c.Line)+int32(c.Column)-1, int32(len(r.text)))}
			}
			if !row.isComment() && !yield(row) {
				return
			}
		}
	}
}

// isComment lets a name such as #news be a label before numbers.
func (row cells) isComment() bool {
	if rest, marked := strings.CutPrefix(row[0].text, "#"); marked && rest != "" {
		return strings.IndexFunc(rest, unicode.IsLetter) != 0 || strings.Contains(rest, " ") || len(row) == 1 || row[1:].numbers() < len(row)-1
	}
	return len(row) > 1 && !slices.ContainsFunc(row, func(c entry) bool { return strings.Trim(c.text, "-:") != "" })
}

// cellEntry writes a cell as an entry: 1,0 as 1, and a + 1 as a+1.
func cellEntry(text string) string {
	if len(text) == 1 {
		return text
	}
	if whole, zeros, found := strings.Cut(text, ","); found && zeros != "" && strings.Trim(zeros, "0") == "" && len(zeros) != 3 {
		return whole
	}
	return plainEntry(cellSigns.Replace(text))
}

var cellSigns = strings.NewReplacer(" + ", "+", " - ", "-", "−", "-")

func isNumeric(text string) bool {
	if len(text) == 1 {
		return isDigit(rune(text[0]))
	}
	text = strings.TrimLeft(cellEntry(text), "+-")
	return text != "" && numberLength(text) == len(text)
}

func (row cells) numbers() (count int) {
	for _, c := range row {
		if isNumeric(c.text) {
			count++
		}
	}
	return count
}

// counts reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func (row cells) counts() bool {
	for i, c := range row {
		if start := small(row[0].text); start > 1 || c.text != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}
