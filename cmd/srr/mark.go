package main

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/course"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/read/sheet"
	"github.com/srr/srr/internal/read/textfile"
	"github.com/srr/srr/internal/render/words"
)

type markCommand struct {
	assignmentArgument
	HandIns []string `arg:"" name:"hand-ins" help:"The students' files, or folders of them."`
	Plain   bool     `help:"Write CSV for programs, and not for Excel."`
	decimalFlags
	outputFlags
}

func (markCommand) Help() string {
	return "Writes a gradebook as CSV. A file that cannot be marked gets a row with the cause." +
		examples("srr assign mds --student ada --solutions > ada.json && srr mark mds ada.json -o grades.csv")
}

func (c markCommand) Run(t *terminal) error {
	paper, err := c.paper(t)
	if err != nil {
		return err
	}
	paths := c.files()
	if paths == nil {
		return fault.Invalid("hand-ins", "there is no file in %s", strings.Join(c.HandIns, ", "))
	}
	grades := make([]course.Grade, len(paths))
	var next atomic.Int64
	var markers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		markers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(paths)); i = next.Add(1) - 1 {
				if text, err := readHandIn(paths[i], t.encoding); err != nil {
					grades[i] = course.Unread(paths[i], err)
				} else {
					grades[i] = paper.Grade(paths[i], text)
				}
			}
		})
	}
	markers.Wait()
	course.Compare(grades)
	noted := 0
	for _, grade := range grades {
		noted += min(len(grade.Notes), 1)
	}
	if noted > 0 {
		t.progress.note("see the last column for " + strconv.Itoa(noted) + " of " + words.Count(len(grades), "file"))
	}
	text := paper.Gradebook(sheet.Dialect{Excel: !c.Plain, Comma: c.Decimal == "comma"}, grades)
	return c.write(t, &api.ExportAnswer{MediaType: "text/csv", Extension: "csv", Text: text})
}

// files passes over a folder's hidden files, and the gradebook itself. A path that cannot be walked is kept, to get its row.
func (c markCommand) files() (paths []string) {
	for _, root := range c.HandIns {
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				paths = append(paths, path)
			case path != root && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX") && entry.IsDir():
				return filepath.SkipDir
			case !entry.IsDir() && (path == root || !strings.HasPrefix(entry.Name(), ".") && path != filepath.Clean(c.Output)):
				paths = append(paths, path)
			}
			return nil
		})
	}
	return paths
}

// readHandIn reads just past the limit, for the marking to refuse.
func readHandIn(path, encoding string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", fileError("", path, err)
	}
	defer func() { _ = file.Close() }()
	decoded, err := textfile.Decode(file, encoding, func() {})
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(io.LimitReader(decoded, limit.HomeworkBytes.Max()+1))
	return string(text), fileError("", path, err)
}
