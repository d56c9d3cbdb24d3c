package rewrite

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func output(t *testing.T, env []string, name string, args ...string) []byte {
	t.Helper()
	command := exec.Command(name, args...)
	command.Env, command.Stderr = append(os.Environ(), env...), os.Stderr
	text, err := command.Output()
	if err != nil {
		t.Fatalf("%s %v: %v", name, args, err)
	}
	return text
}

func TestARewrittenProgramPrintsTheSame(t *testing.T) {
	const program = "./testdata/control"
	path := filepath.Join(t.TempDir(), "control.wasm")
	output(t, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-o", path, program)
	module, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := Module(module[:len(module)/2]); err == nil {
		t.Error("half a module was taken")
	}
	rewritten, functions, err := Module(module)
	if err != nil || functions < 1000 {
		t.Fatalf("%d functions were rewritten: %v", functions, err)
	}
	if _, _, err := Module(rewritten); err == nil {
		t.Error("a module was rewritten twice")
	}
	if err := os.WriteFile(path, rewritten, 0o666); err != nil {
		t.Fatal(err)
	}
	host := filepath.Join(string(bytes.TrimSpace(output(t, nil, "go", "env", "GOROOT"))), "lib", "wasm", "wasm_exec_node.js")
	if got, want := output(t, nil, "node", host, path), output(t, nil, "go", "run", program); !bytes.Equal(got, want) || len(want) == 0 {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
