package main

import "path/filepath"

// goPackages names the project's own folders, since some npm packages contain Go files too.
func goPackages() []string {
	return []string{"./build/...", "./cmd/...", "./core/...", "./internal/...", "./ui/..."}
}

func test() error {
	files, err := filepath.Glob("e2e/*.test.ts")
	if err != nil {
		return err
	}
	return inOrder(installPackages, installTestTools, installSchemas, buildAll,
		func() error { return run(nil, "go", append([]string{"test"}, goPackages()...)...) },
		func() error {
			return runNode(append([]string{"--test", "--test-concurrency=1", "--test-reporter=spec"}, files...)...)
		})
}

func lint() error {
	linter, err := installLinter()
	if err != nil {
		return err
	}
	return inOrder(installPackages,
		func() error { return run(nil, "go", append([]string{"vet"}, goPackages()...)...) },
		func() error { return run(wasmTarget(), "go", "vet", "./wasm/...") },
		func() error { return run(nil, linter, append([]string{"run"}, goPackages()...)...) },
		func() error { return run(wasmTarget(), linter, "run", "./wasm/...") },
		func() error { return runTool("oxlint/bin/oxlint", "--deny-warnings", "wasm", "e2e", "bench") },
		func() error { return runTool("typescript/bin/tsc") })
}
