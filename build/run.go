package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// wasmTarget is the environment of a build for the browser.
func wasmTarget() []string { return []string{"GOOS=js", "GOARCH=wasm"} }

// run shows a command and its output. env is added to the environment.
func run(env []string, name string, args ...string) error {
	line := strings.Join(append([]string{filepath.Base(name)}, args...), " ")
	fmt.Fprintln(os.Stderr, "+", line)
	command := exec.Command(name, args...)
	command.Env, command.Stdin, command.Stdout, command.Stderr = append(os.Environ(), env...), os.Stdin, os.Stdout, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", line, err)
	}
	return nil
}

func output(env []string, name string, args ...string) (string, error) {
	command := exec.Command(name, args...)
	command.Env, command.Stderr = append(os.Environ(), env...), os.Stderr
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", name, strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(text)), nil
}

// pinnedNode is the one that npm installed, since wrangler and Zstandard need a newer one than many machines have.
const pinnedNode = "node_modules/node/bin/node"

// runNode sets variables that keep wrangler from making any connection of its own accord.
func runNode(args ...string) error {
	node, err := filepath.Abs(pinnedNode)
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
