// Package cluster reads where the stripes of a code lie: from lists, a table, Ceph's dumps, or a seed.
package cluster

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/code"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
	"github.com/srr/srr/internal/read/naming"
	"github.com/srr/srr/internal/read/sheet"
)

const field = "code.stripes"

// stepsPerShard is for placing and naming one.
const stepsPerShard = 1000

// Layout has the server of every column, stripe by stripe, or −1 for a missing shard.
type Layout struct {
	Stripes, Servers []string
	Placement        []int
	Racks            []code.Rack
	Form             string
	Notes            []string
}

// row is a stripe as its text gives it. A missing shard is "".
type row struct {
	name    string
	servers []string
	line    int
	// short means that its missing shards were left out, so that the others may not be in their places.
	short bool
}

// listing is what one form of text holds. servers, if not nil, is all that there are.
type listing struct {
	form    string
	rows    []row
	servers []string
	racks   []member
	notes   []string
}

// member puts a server in a rack.
type member struct{ server, rack string }

// Read takes a code's stripes, its racks and any names of its servers.
func Read(spec api.Code, each *code.Code, account *work.Account) (*Layout, error) {
	n := each.N()
	account.Charge(int64(len(spec.Stripes.Text)+len(spec.Racks))*work.PerTextByte/2 + int64(len(spec.Stripes.Rows)*n)*stepsPerShard)
	found, err := list(spec.Stripes, n, spec.Servers, account)
	if err != nil {
		return nil, err
	}
	if len(found.rows) == 0 {
		return nil, fault.Invalid(field, "there is no stripe; give a row for each, with its %d servers", n)
	}
	if i := slices.IndexFunc(found.rows, func(r row) bool { return r.short }); i >= 0 && each.K() > 1 {
		return nil, found.rows[i].fail(i, "it lists fewer than %d OSDs, as only a replicated pool does; for that, give the code rep(1,%[1]d)", n)
	}
	if spec.Racks != "" {
		if found.racks, err = readRacks(spec.Racks); err != nil {
			return nil, err
		}
	}
	switch {
	case spec.Servers != nil:
		found.servers = spec.Servers
	case spec.Racks != "" && found.servers == nil:
		for _, m := range found.racks {
			found.servers = append(found.servers, m.server)
		}
		slices.SortFunc(found.servers, naturally)
	case found.servers == nil:
		found.servers = serversOf(found.rows)
	}
	return found.layout(n)
}

func list(stripes api.Stripes, n int, names []string, account *work.Account) (listing, error) {
	text := sheet.Trim(stripes.Text)
	switch {
	case stripes.Rows != nil:
		return fromLists(stripes.Rows, names)
	case len(text) < 200 && strings.HasPrefix(strings.ToLower(text), "random") && !strings.Contains(text, "\n"):
		return random(text, n, account)
	}
	if found, isCeph, err := ceph(text, n); isCeph || err != nil {
		return found, err
	}
	return table(stripes.Text, n)
}

func fromLists(lists [][]int, names []string) (listing, error) {
	found, most := listing{form: "lists of servers", servers: names}, 1
	for _, list := range lists {
		most = max(most, slices.Max(append([]int{0}, list...)))
	}
	if err := limit.Servers.Check(field, most); err != nil {
		return found, err
	}
	if names == nil {
		found.servers = numbered(most)
	}
	for i, list := range lists {
		r := row{servers: make([]string, len(list))}
		for j, server := range list {
			if server < 0 || server > len(found.servers) {
				return found, fault.Invalid(field, "stripe %d: there is no server %d; use 1 to %d, or 0 for a missing shard", i+1, server, len(found.servers))
			}
			if server > 0 {
				r.servers[j] = found.servers[server-1]
			}
		}
		found.rows = append(found.rows, r)
	}
	return found, nil
}

func numbered(last int) (names []string) {
	for number := 1; number <= last; number++ {
		names = append(names, strconv.Itoa(number))
	}
	return names
}

// serversOf lists the servers that hold a shard. Where they are all numbers from 1, each keeps its number.
func serversOf(rows []row) (servers []string) {
	seen, highest := map[string]bool{"": true}, 0
	for _, r := range rows {
		for _, server := range r.servers {
			if seen[server] {
				continue
			}
			seen[server], servers = true, append(servers, server)
			if number, err := strconv.Atoi(server); err != nil || number < 1 || strconv.Itoa(number) != server {
				highest = -1
			} else if highest >= 0 {
				highest = max(highest, number)
			}
		}
	}
	if highest > 0 && int64(highest) <= limit.Servers.Max() {
		return numbered(highest)
	}
	slices.SortFunc(servers, naturally)
	return servers
}

// naturally puts osd.2 before osd.10.
func naturally(a, b string) int {
	return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
}

func (r row) fail(place int, format string, args ...any) error {
	err := fault.Invalid(field, "stripe %s: %s", cmp.Or(r.name, strconv.Itoa(place+1)), fmt.Sprintf(format, args...))
	if r.line > 0 {
		return err.At(r.line, 1)
	}
	return err
}

func (found listing) layout(n int) (*Layout, error) {
	if err := cmp.Or(limit.Servers.Check(field, len(found.servers)), limit.ClusterColumns.Check(field, len(found.rows)*n)); err != nil {
		return nil, err
	}
	if len(found.servers) == 0 {
		return nil, fault.Invalid(field, "every shard is missing")
	}
	l := &Layout{Stripes: code.StripeNames(len(found.rows)), Servers: found.servers, Form: found.form, Notes: found.notes}
	number, named := map[string]int{"": -1}, map[string]bool{}
	for s, server := range found.servers {
		number[server] = s
	}
	var crowded, degraded []string
	for i, r := range found.rows {
		if l.Stripes[i] = cmp.Or(r.name, l.Stripes[i]); named[l.Stripes[i]] {
			return nil, r.fail(i, "an earlier stripe has that name")
		}
		if named[l.Stripes[i]] = true; len(r.servers) != n {
			return nil, r.fail(i, "it has %d servers, and the code has %d columns; mark a missing shard, and do not leave it out", len(r.servers), n)
		}
		held := map[int]bool{}
		for _, server := range r.servers {
			s, known := number[server]
			if !known {
				return nil, r.fail(i, "there is no server %s among those that are named%s", fault.Quote(server), fault.Suggest(server, found.servers))
			}
			if s >= 0 && held[s] {
				crowded = appendLast(crowded, l.Stripes[i])
			}
			held[s], l.Placement = true, append(l.Placement, s)
		}
		if held[-1] {
			degraded = append(degraded, l.Stripes[i])
		}
	}
	l.note(crowded, "two shards on one server, which a request may read both of and a failure loses together")
	l.note(degraded, "a missing shard")
	err := l.rack(found.racks, number)
	racks := make([]string, len(l.Racks))
	for i, rack := range l.Racks {
		racks[i] = rack.Name
	}
	l.noteTwins("servers", l.Servers)
	l.noteTwins("racks", racks)
	return l, err
}

// noteTwins points out two names that differ only in letter case, accents or punctuation, as a slip would.
func (l *Layout) noteTwins(what string, names []string) {
	first := map[string]string{}
	for _, name := range names {
		// The numbers keep 10.0.1.11 apart from 10.0.11.1.
		key := fmt.Sprint(naming.Skeleton(name), strings.FieldsFunc(name, func(c rune) bool { return c < '0' || c > '9' }))
		if twin, seen := first[key]; seen {
			l.Notes = append(l.Notes, fault.Quote(twin)+" and "+fault.Quote(name)+" are taken as different "+what+".")
			return
		}
		first[key] = name
	}
}

func appendLast(names []string, name string) []string {
	if len(names) > 0 && names[len(names)-1] == name {
		return names
	}
	return append(names, name)
}

func (l *Layout) note(stripes []string, what string) {
	if len(stripes) == 1 {
		l.Notes = append(l.Notes, fmt.Sprintf("Stripe %s has %s.", stripes[0], what))
	} else if len(stripes) > 1 {
		l.Notes = append(l.Notes, fmt.Sprintf("%d stripes, the first of them %s, have %s.", len(stripes), stripes[0], what))
	}
}

func (l *Layout) rack(members []member, number map[string]int) error {
	place, racked := map[string]int{}, map[int]string{}
	for _, m := range members {
		s, known := number[m.server]
		switch earlier, twice := racked[s]; {
		case !known || s < 0:
			return fault.Invalid(racksField, "there is no server %s%s", fault.Quote(m.server), fault.Suggest(m.server, l.Servers))
		case twice:
			return fault.Invalid(racksField, "%s is in %s, and again in %s; keep one", fault.Quote(m.server), earlier, m.rack)
		}
		if _, seen := place[m.rack]; !seen {
			place[m.rack], l.Racks = len(l.Racks), append(l.Racks, code.Rack{Name: m.rack})
		}
		racked[s], l.Racks[place[m.rack]].Servers = m.rack, append(l.Racks[place[m.rack]].Servers, s)
	}
	for s, server := range l.Servers {
		if _, has := racked[s]; !has && members != nil {
			return fault.Invalid(racksField, "%s is in no rack; give every server one", fault.Quote(server))
		}
	}
	return nil
}
