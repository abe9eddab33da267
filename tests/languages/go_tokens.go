// Lists what go/scanner finds in each UTF-8 file of the standard library that it accepts.
//
// Each line is a path, then the kind, start byte and end byte of each token, all between tabs.
package main

import (
	"bytes"
	"go/build"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strconv"
)

func kind(found token.Token) string {
	switch {
	case found.IsKeyword():
		return "keyword"
	case found == token.INT || found == token.FLOAT || found == token.IMAG:
		return "number"
	case found.IsLiteral() || found == token.SEMICOLON:
		return found.String()
	}
	return "operator"
}

// listing gives the line for one file, or nothing if the scanner finds an error.
func listing(path string, source []byte) []byte {
	var lexer scanner.Scanner
	file := token.NewFileSet().AddFile(path, -1, len(source))
	lexer.Init(file, source, nil, scanner.ScanComments)
	line := []byte(path)
	commentStart, commentEnd := 0, 0
	for {
		position, found, text := lexer.Scan()
		start := file.Offset(position)
		if text == "" {
			text = found.String()
		}
		end := min(start+len(text), len(source))
		// The scanner drops each CR from the text of a raw string or a comment.
		closedBy := func(opener, closer string) int {
			from := start + len(opener)
			return from + bytes.Index(source[from:], []byte(closer)) + len(closer)
		}
		switch {
		case lexer.ErrorCount > 0:
			return nil
		case found == token.EOF:
			return append(line, '\n')
		case found == token.COMMENT:
			if text[1] == '*' {
				commentStart, commentEnd = start, closedBy("/*", "*/")
			}
			continue
		case text[0] == '`':
			end = closedBy("`", "`")
		case found == token.SEMICOLON && start < commentEnd:
			// The scanner points at the line break in the comment, and the example takes all of it.
			start, end = commentStart, commentEnd
		}
		line = append(append(line, '\t'), kind(found)...)
		line = strconv.AppendInt(append(line, '\t'), int64(start), 10)
		line = strconv.AppendInt(append(line, '\t'), int64(end), 10)
	}
}

func main() {
	library := filepath.Join(build.Default.GOROOT, "src")
	err := filepath.WalkDir(library, func(path string, entry fs.DirEntry, err error) error {
		if path == filepath.Join(library, "cmd") {
			return fs.SkipDir // The compiler and its tools.
		}
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		source, err := os.ReadFile(path)
		if err == nil {
			_, err = os.Stdout.Write(listing(path, source))
		}
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
}
