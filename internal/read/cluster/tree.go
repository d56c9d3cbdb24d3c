package cluster

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/internal/ground/fault"
)

// node is a bucket or an OSD of Ceph's tree.
type node struct {
	ID       int    `json:"id"`
	Name     string `json:"name"`
	Type     string `json:"type"`
	Children []int  `json:"children"`
}

// cephTree puts each OSD in its rack or, in a tree without racks, in its host.
func cephTree(text string) (members []member, isTree bool, err error) {
	var tree struct{ Nodes []node }
	switch {
	case strings.HasPrefix(text, "{"):
		if json.Unmarshal([]byte(text), &tree) != nil || tree.Nodes == nil {
			return nil, true, fault.Invalid(racksField, "this is not the whole JSON of ceph osd tree")
		}
	case strings.Contains(text, "TYPE NAME"):
		tree.Nodes = nodesInText(text)
	default:
		return nil, false, nil
	}
	level, parents := "host", map[int]*node{}
	for i, bucket := range tree.Nodes {
		if bucket.Type == "rack" {
			level = "rack"
		}
		for _, child := range bucket.Children {
			parents[child] = &tree.Nodes[i]
		}
	}
	for _, osd := range tree.Nodes {
		if osd.Type != "osd" {
			continue
		}
		// An OSD outside every rack counts as in its nearest bucket, or by itself.
		nearest := cmp.Or(parents[osd.ID], &osd)
		for above, depth := parents[osd.ID], 0; above != nil && depth < len(tree.Nodes); above, depth = parents[above.ID], depth+1 {
			if above.Type == level {
				nearest = above
			}
		}
		members = append(members, member{osd.Name, nearest.Name})
	}
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Or(naturally(a.rack, b.rack), naturally(a.server, b.server)) })
	if members == nil {
		return nil, true, fault.Invalid(racksField, "the tree has no OSD")
	}
	return members, true, nil
}

// nodesInText finds each node's parent from how far its type is indented.
func nodesInText(text string) (nodes []node) {
	var above, indents []int
	for line := range strings.Lines(text) {
		words := append(strings.Fields(line), "")
		id, err := strconv.Atoi(words[0])
		if err != nil || id < 0 && len(words) < 5 || id >= 0 && !slices.Contains(words, osdName(id)) {
			continue
		}
		own, first := node{ID: id, Type: "osd", Name: osdName(id)}, osdName(id)
		if id < 0 {
			own.Type, own.Name = words[2], words[3]
			first = own.Type
		}
		indent := strings.Index(line, " "+first)
		for len(above) > 0 && indents[len(above)-1] >= indent {
			above, indents = above[:len(above)-1], indents[:len(above)-1]
		}
		if len(above) > 0 {
			parent := &nodes[above[len(above)-1]]
			parent.Children = append(parent.Children, id)
		}
		if nodes = append(nodes, own); id < 0 {
			above, indents = append(above, len(nodes)-1), append(indents, indent)
		}
	}
	return nodes
}
