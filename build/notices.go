package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// licenceNotices gathers the licences of Go, of the npm packages of the hosts, and of the modules linked
// into the wasm and, if asked, the command.
func licenceNotices(withCommand bool) (string, error) {
	root, err := output(nil, "go", "env", "GOROOT")
	if err != nil {
		return "", err
	}
	var parts []string
	for _, name := range bundledPackages() {
		parts = append(parts, name+"\tnode_modules/"+name)
	}
	targets := map[string][]string{"./wasm": wasmTarget()}
	if withCommand {
		targets["./cmd/srr"] = nil
	}
	for target, env := range targets {
		modules, err := output(env, "go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{end}}", target)
		if err != nil {
			return "", err
		}
		parts = append(parts, strings.Split(modules, "\n")...)
	}
	slices.Sort(parts)
	var notices strings.Builder
	for _, part := range append([]string{"Go\t" + root}, slices.Compact(parts)...) {
		name, folder, _ := strings.Cut(part, "\t")
		text, err := readLicence(folder)
		if err != nil {
			return "", fmt.Errorf("the licence of %s: %w", name, err)
		}
		fmt.Fprintf(&notices, "== %s ==\n\n%s\n\n", name, strings.TrimSpace(strings.ReplaceAll(string(text), "\r\n", "\n")))
	}
	return notices.String(), nil
}

// readLicence also looks where Homebrew and Debian put Go's.
func readLicence(folder string) (text []byte, err error) {
	for _, name := range []string{"LICENSE", "LICENSE.md", "LICENSE.txt", "COPYING", "../LICENSE", "../../share/doc/golang-go/copyright"} {
		text, err = os.ReadFile(filepath.Join(folder, name))
		if err == nil {
			break
		}
	}
	return text, err
}
