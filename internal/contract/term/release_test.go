package term

import (
	"encoding/json"
	"os"
	"testing"
)

func TestReleaseIsThatOfThePackage(t *testing.T) {
	text, err := os.ReadFile("../../../package.json")
	if err != nil {
		t.Fatal(err)
	}
	var manifest struct{ Version string }
	if err := json.Unmarshal(text, &manifest); err != nil || manifest.Version != Release {
		t.Errorf("package.json has version %q, not %s: %v", manifest.Version, Release, err)
	}
}
