package product

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
)

const inField = "code.matrix"

// longestProfile is far more than any has, and spares a large matrix this grammar.
const longestProfile = 1 << 14

type setting struct {
	key, value   string
	line, column int
}

func (s setting) fail(format string, args ...any) error {
	return fault.Invalid(inField, format, args...).At(s.line, s.column)
}

// settings reads key=value pairs, or the same as JSON or YAML, with comments and the ceph command
// before them. It also returns the lines of words, and gives nothing if any other token is there.
func settings(text string) (found, titles []setting) {
	var object map[string]any
	if json.Unmarshal([]byte(text), &object) == nil {
		for key, value := range object {
			found = append(found, setting{key, fmt.Sprint(value), 1, 1})
		}
		slices.SortFunc(found, func(a, b setting) int { return strings.Compare(a.key, b.key) })
		return found, nil
	}
	for i, line := range strings.Split(text, "\n") {
		words := strings.Fields(strings.ReplaceAll(strings.ReplaceAll(line, ": ", "="), " = ", "="))
		if command := slices.Index(words, "erasure-code-profile"); command >= 0 {
			// The verb and the profile's name follow.
			words = words[min(command+3, len(words)):]
		}
		if comment := slices.IndexFunc(words, func(word string) bool { return word[0] == '#' || strings.HasPrefix(word, "```") }); comment >= 0 {
			words = words[:comment]
		}
		if len(words) > 0 && !strings.ContainsAny(line, "=:0123456789[") {
			titles = append(titles, setting{value: strings.TrimSpace(line), line: i + 1})
			continue
		}
		for _, word := range words {
			key, value, isPair := strings.Cut(strings.TrimSuffix(word, ","), "=")
			if isPair {
				found = append(found, setting{key, strings.Trim(value, `"'`), i + 1, strings.Index(line, key) + 1})
			} else if word != `\` && !strings.HasPrefix(word, "--") {
				return nil, nil
			}
		}
	}
	return found, titles
}

// idleKeys say where chunks go, or how fast they are computed, and leave the recovery sets alone.
var idleKeys = strings.Fields("name directory packetsize w stripe_unit jerasure-per-chunk-alignment backend d scalar_mds technique")

// ceph reads an erasure-code profile: k data chunks, m coding chunks, and for the lrc plugin, groups of l.
func (b builder) ceph(text string) (*Reading, error) {
	if len(text) > longestProfile {
		return nil, nil
	}
	if strings.Contains(text, "plugin=lrc") && strings.Contains(text, "layers=") && !strings.Contains(text, "l=") {
		return nil, fault.Invalid(inField, "a Ceph profile is not read from its mapping and layers; give k, m and l, or paste the matrix")
	}
	all, titles := settings(text)
	profile := map[string]setting{}
	for _, s := range all {
		if earlier, repeated := profile[s.key]; repeated && slices.Contains([]string{"k", "m", "l", "plugin"}, s.key) && earlier.value != s.value {
			return nil, s.fail("%s is given twice; paste one profile", s.key)
		}
		profile[s.key] = s
	}
	if profile["plugin"].key == "" && (profile["k"].key == "" || profile["m"].key == "") {
		return nil, nil
	}
	found, err := b.readProfile(all, profile)
	for _, title := range titles {
		if err == nil {
			found.Notes = append(found.Notes, fmt.Sprintf("Skipped as no part of the profile: line %d, %s.", title.line, fault.Quote(title.value)))
		}
	}
	return found, err
}

func (b builder) readProfile(all []setting, profile map[string]setting) (*Reading, error) {
	const form = "a Ceph profile"
	plugin, keys := cmp.Or(profile["plugin"].value, "jerasure"), []string{"k", "m"}
	switch plugin {
	case "jerasure", "isa", "clay":
	case "lrc":
		keys = append(keys, "l")
	default:
		return nil, profile["plugin"].fail("the plugin %s is not read, only jerasure, isa, clay and lrc; paste its matrix, with role parity", fault.Quote(plugin))
	}
	for _, s := range all {
		if s.key != "plugin" && !slices.Contains(keys, s.key) && !slices.Contains(idleKeys, s.key) && !strings.HasPrefix(s.key, "crush-") && !strings.HasPrefix(s.key, "ruleset-") {
			return nil, s.fail("%s is not known in a Ceph profile of the plugin %s; remove it if it does not change the code", fault.Quote(s.key), plugin)
		}
	}
	counts := map[string]int{}
	for _, key := range keys {
		count, err := strconv.Atoi(profile[key].value)
		if err != nil || count < 1 {
			return nil, cmp.Or(profile[key], all[0]).fail("the profile needs %s, as a whole number of 1 or more", key)
		}
		counts[key] = count
	}
	k, m, l := counts["k"], counts["m"], counts["l"]
	if plugin != "lrc" {
		found, err := b.reedSolomon(form, k, m)
		if err == nil && plugin == "clay" {
			found.Notes = []string{"A Clay code is taken as any MDS code: a request reads whole chunks, and not the parts that a repair would."}
		}
		return found, err
	}
	groups := (k + m) / l
	if (k+m)%l != 0 || groups < 1 || k%groups != 0 || m%groups != 0 {
		return nil, profile["l"].fail("as Ceph requires, l must divide k + m, and the number of groups (k + m)/l must divide both k and m")
	}
	c, err := layered{data: k, global: m, groups: groups, localEach: 1, parities: jerasure, byGroup: true}.build(b.account)
	note := "The layers are built with Jerasure's reed_sol_van coefficients. A cluster whose layers use another plugin may have a few other recovery sets."
	return &Reading{c, form, []string{note}}, err
}
