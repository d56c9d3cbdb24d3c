package cluster

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/work"
)

// dice is Knuth's 64-bit linear congruence. A link names a placement by its seed, so this must never change.
type dice uint64

func (d *dice) below(bound int) int {
	*d = *d*6364136223846793005 + 1442695040888963407
	return int(uint64(*d>>32) * uint64(bound) >> 32)
}

// take removes a random item from the unused part of a list, which starts at used.
func (d *dice) take(items []int, used int) int {
	at := used + d.below(len(items)-used)
	items[used], items[at] = items[at], items[used]
	return items[used]
}

// random reads random(stripes, servers, racks, seed). It deals each stripe's shards to the racks in turn,
// from a random order of those, and within a rack to different servers.
func random(text string, n int, account *work.Account) (listing, error) {
	usage := fault.Invalid(field, "write random(stripes, servers), and then racks and a seed if you like, as in random(256, 50, 10, 1)")
	inner, opened := strings.CutPrefix(strings.ToLower(strings.Join(strings.Fields(text), "")), "random(")
	inner, closed := strings.CutSuffix(inner, ")")
	args, texts := []int{0, 0, 1, 1}, strings.Split(inner, ",")
	if !opened || !closed || len(texts) < 2 || len(texts) > len(args) {
		return listing{}, usage
	}
	for i, text := range texts {
		number, err := strconv.ParseInt(text, 10, 32)
		if args[i] = int(number); err != nil || number < 0 || number == 0 && i < 3 {
			return listing{}, usage
		}
	}
	stripes, servers, count, d := args[0], args[1], args[2], dice(args[3])
	if err := cmp.Or(limit.Servers.Check(field, servers), limit.ClusterColumns.Check(field, stripes*n)); err != nil {
		return listing{}, err
	}
	if servers < n || count > servers {
		return listing{}, fault.Invalid(field, "there must be a server for each of the %d columns, and for each rack", n)
	}
	account.Charge(int64(stripes*n+servers) * stepsPerShard)
	found, racks, order := listing{form: fmt.Sprintf("a random placement with seed %d", args[3]), servers: numbered(servers)}, make([][]int, count), make([]int, count)
	for s, server := range found.servers {
		rack := s * count / servers
		if racks[rack], order[rack] = append(racks[rack], s), rack; count > 1 {
			found.racks = append(found.racks, member{server, "rack" + strconv.Itoa(rack+1)})
		}
	}
	for range stripes {
		var r row
		for turn := 0; len(r.servers) < n; turn++ {
			if turn < count {
				d.take(order, turn)
			}
			if rack := racks[order[turn%count]]; turn/count < len(rack) {
				r.servers = append(r.servers, found.servers[d.take(rack, turn/count)])
			}
		}
		found.rows = append(found.rows, row{servers: slices.Clip(r.servers)})
	}
	return found, nil
}
