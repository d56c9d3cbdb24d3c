package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// isRecentNode reports a Node that runs TypeScript and has Zstandard, as 22.18 does. That is enough for wrangler too.
func isRecentNode(path string) bool {
	const probe = `process.exit(process.features.typescript && require("node:zlib").zstdCompressSync ? 0 : 1)`
	return exec.Command(path, "-e", probe).Run() == nil
}

// recentNode returns the machine's Node if it is recent enough, and otherwise one that it fetches into .tools.
func recentNode() (string, error) {
	if isRecentNode("node") {
		return "node", nil
	}
	folder, fetch := ".tools/node-conda", fetchCondaNode
	if _, err := exec.LookPath("micromamba"); err != nil {
		folder, fetch = ".tools/node-npm", fetchNpmNode
	}
	folder, err := filepath.Abs(folder)
	if err != nil {
		return "", err
	}
	find := func() string {
		for _, place := range []string{"bin/node", "node.exe", "node_modules/node/bin/node"} {
			if path := filepath.Join(folder, place); isRecentNode(path) {
				return path
			}
		}
		return ""
	}
	if node := find(); node != "" {
		return node, nil
	}
	const advice = "this needs Node 22.18 or later on PATH, and none could be fetched"
	// An interrupted fetch leaves a folder that micromamba would refuse.
	if err := inOrder(func() error { return os.RemoveAll(folder) }, func() error { return fetch(folder) }); err != nil {
		return "", fmt.Errorf("%s: %w", advice, err)
	}
	if node := find(); node != "" {
		return node, nil
	}
	return "", fmt.Errorf("%s: the one in %s does not run", advice, folder)
}

func fetchCondaNode(folder string) error {
	return run(nil, "micromamba", "create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", "conda-forge", "nodejs=22.22")
}

// fetchNpmNode is the last resort, since the package is a third party's copy. It keeps Node 20 and Go enough to build and deploy.
func fetchNpmNode(folder string) error {
	const manifest = `{"private": true, "dependencies": {"node": "22.23.3"}, "allowScripts": {"node": true}}`
	fmt.Fprintln(os.Stderr, "Fetching Node 22 from npm, where it is a third party's copy. To avoid that, install Node 22.18 or later, or micromamba.")
	return inOrder(func() error { return os.MkdirAll(folder, 0o777) },
		func() error { return os.WriteFile(filepath.Join(folder, "package.json"), []byte(manifest), 0o666) },
		func() error { return run(nil, "npm", "install", "--loglevel=error", "--prefix", folder) })
}

// runNode sets variables that keep wrangler from making any connection of its own accord.
func runNode(args ...string) error {
	node, err := recentNode()
	if err != nil {
		return err
	}
	return run([]string{
		"WRANGLER_SEND_METRICS=false", "WRANGLER_SEND_ERROR_REPORTS=false", "CLOUDFLARE_CF_FETCH_ENABLED=false", "WRANGLER_HIDE_BANNER=true",
		"WRANGLER_NO_SKILLS_UPDATE_PROMPTS=true", "DO_NOT_TRACK=1", "X_LOCAL_EXPLORER=false",
	}, node, args...)
}

// runTool runs a script within an installed npm package.
func runTool(script string, args ...string) error {
	return runNode(append([]string{"node_modules/" + script}, args...)...)
}
