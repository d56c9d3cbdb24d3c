package cluster

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
)

// noOSD is how Ceph writes a missing shard, where it does not write NONE.
const noOSD = 2147483647

func osdName(id int) string {
	if id == noOSD || id < 0 {
		return ""
	}
	return "osd." + strconv.Itoa(id)
}

// groupID reads a placement group's name: its pool in decimal, a dot, and its number in hexadecimal.
func groupID(name string) (pool, number uint64, ok bool) {
	before, after, _ := strings.Cut(name, ".")
	pool, poolErr := strconv.ParseUint(before, 10, 32)
	number, numberErr := strconv.ParseUint(after, 16, 32)
	return pool, number, poolErr == nil && numberErr == nil
}

// ceph reads the acting sets of pg dump, pg ls and osdmaptool, which are in shard order.
func ceph(text string, n int) (found listing, isCeph bool, err error) {
	var rows []row
	if start := strings.IndexByte(text, '{'); start >= 0 && slices.Contains([]string{"", "dumped all", "dumped pgs", "dumped pgs_brief"}, strings.TrimSpace(text[:start])) {
		rows, err = groupsInJSON(text[start:])
	} else {
		rows, err = groupsInText(text)
	}
	if rows == nil || err != nil {
		return found, false, err
	}
	found, err = fittingPools(rows, n)
	return found, true, err
}

func groupsInJSON(text string) (rows []row, err error) {
	type groups struct {
		Stats []struct {
			ID     string `json:"pgid"`
			Acting []int  `json:"acting"`
		} `json:"pg_stats"`
	}
	var dump struct {
		groups
		Map groups `json:"pg_map"`
	}
	if err := json.Unmarshal([]byte(text), &dump); err != nil {
		return nil, fault.Invalid(field, "this is not the whole JSON of ceph pg dump: %v", err)
	}
	for i, group := range append(dump.Stats, dump.Map.Stats...) {
		r := row{name: group.ID}
		if _, _, ok := groupID(group.ID); !ok || group.Acting == nil {
			return nil, r.fail(i, "it lacks its pgid or its acting set")
		}
		for _, id := range group.Acting {
			r.servers = append(r.servers, osdName(id))
		}
		rows = append(rows, r)
	}
	if rows == nil {
		return nil, fault.Invalid(field, "this JSON has no pg_stats; give the output of ceph pg dump -f json")
	}
	return rows, nil
}

// groupsInText takes the lines that start with a group's name. The acting set is the last list in each.
// Every such line must have as many lists, or one that was cut short would give its up set instead.
func groupsInText(text string) (rows []row, err error) {
	lists, announced := 0, 0
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		words := append(strings.Fields(line), "")
		if len(words) == 5 && words[0] == "pool" && words[2] == "pg_num" {
			count, _ := strconv.Atoi(words[3])
			announced += count
		}
		if _, _, isGroup := groupID(words[0]); !isGroup || rows == nil && !strings.Contains(line, "[") {
			continue
		}
		r, opened := row{name: words[0], line: i + 1}, strings.Count(line, "[")
		if lists = cmp.Or(lists, opened); opened != lists || strings.Count(line, "]") != lists {
			return nil, r.fail(i, "the line is cut short or folded")
		}
		acting, _, _ := strings.Cut(line[strings.LastIndexByte(line, '[')+1:], "]")
		for word := range strings.FieldsFuncSeq(acting, func(c rune) bool { return c == ',' }) {
			id, err := strconv.Atoi(strings.TrimSpace(word))
			if word == "NONE" {
				id = noOSD
			} else if err != nil {
				return nil, r.fail(i, "%s is no OSD's number", fault.Quote(word))
			}
			r.servers = append(r.servers, osdName(id))
		}
		rows = append(rows, r)
	}
	if rows != nil && announced > 0 && announced != len(rows) {
		return nil, fault.Invalid(field, "the dump announces %d placement groups, and lists %d; it may be cut short", announced, len(rows))
	}
	return rows, nil
}

// fittingPools keeps the pools whose groups have n shards. A replicated pool leaves a missing copy out of its list.
func fittingPools(rows []row, n int) (listing, error) {
	found, widths := listing{form: "Ceph's placement groups"}, map[uint64]int{}
	slices.SortStableFunc(rows, func(a, b row) int {
		poolA, numberA, _ := groupID(a.name)
		poolB, numberB, _ := groupID(b.name)
		return cmp.Or(cmp.Compare(poolA, poolB), cmp.Compare(numberA, numberB))
	})
	for _, r := range rows {
		pool, _, _ := groupID(r.name)
		widths[pool] = max(widths[pool], len(r.servers))
	}
	for _, r := range rows {
		if pool, _, _ := groupID(r.name); widths[pool] == n {
			r.short = len(r.servers) < n
			r.servers = append(r.servers, make([]string, n-len(r.servers))...)
			found.rows = append(found.rows, r)
		}
	}
	var kept, others []string
	for _, pool := range slices.Sorted(maps.Keys(widths)) {
		if widths[pool] == n {
			kept = append(kept, fmt.Sprint(pool))
		} else {
			others = append(others, fmt.Sprintf("pool %d has %d", pool, widths[pool]))
		}
	}
	switch {
	case kept == nil:
		return found, fault.Invalid(field, "no pool has the %d shards of the code: %s", n, strings.Join(others, ", "))
	case others != nil:
		found.notes = append(found.notes, fmt.Sprintf("Only pools of %d shards are read; %s.", n, strings.Join(others, ", ")))
	}
	if len(kept) > 1 {
		found.notes = append(found.notes, "The pools "+strings.Join(kept, ", ")+" are all taken to have this code. For one of them, give ceph pg ls-by-pool.")
	}
	return found, nil
}
