package view

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

// board has objects on the left, recovery sets in the middle and servers on the right.
type board struct {
	*traffic
	routes []route
	// queues leaves room for them before the servers.
	queues bool
	// aside draws the right end of a server's box, within asideWidth. Without it, the box shows its load if loaded.
	aside      func(s int, right xy) g.Node
	asideWidth float64
	asideTitle string
	loaded     bool
}

// route is a recovery set as it is drawn.
type route struct {
	api.Share
	width float64
	class string
	// fork draws the set itself, in place of a dot. reach is how far that extends to either side.
	fork  func(centre xy) g.Node
	reach float64
}

func routeKey(share api.Share) string {
	return itoa(share.Object) + ":" + words.Numbers(share.Columns, ",")
}

const pillWidth, headingHeight = 50, 22

// draw fills in the anchors. A height of 0 leaves that to the number of servers.
func (b board) draw(a *anchors, height float64) g.Node {
	// The three headings to the left of the servers need headingsWidth.
	const leastPitch, mostPitch, headingsWidth = 26, 130, 170
	servers := float64(len(b.servers))
	pitch := min(max(420/servers, 30), 60)
	if height > 0 {
		pitch = min(max((height-headingHeight)/servers, leastPitch), mostPitch)
	}
	a.Height = headingHeight + max(pitch*servers, leastPitch*float64(len(b.objects)), 120)
	if slices.ContainsFunc(b.routes, func(r route) bool { return r.fork != nil }) {
		a.Height = max(a.Height, headingHeight+leastPitch*float64(len(b.routes)))
	}
	spread := func(i, count int) float64 {
		return headingHeight + (a.Height-headingHeight)*(float64(i)+0.5)/float64(count)
	}
	boxWidth := min(max(a.Width*0.38, 128, b.asideWidth+64), 260)
	if b.queues {
		// Where the headings leave room, a box holds a sum of three objects beside its load.
		a.QueueLength, boxWidth = min(a.Width*0.12, 70), max(boxWidth, min(a.Width-headingsWidth-1, 142))
	}
	left := a.Width - boxWidth - 1
	entry := left - a.QueueLength - 4
	middle := pillWidth + (entry-pillWidth)*0.4
	var lines, nodes g.Group
	for i, object := range b.objects {
		a.Objects[object] = at(pillWidth+1, spread(i, len(b.objects)))
		nodes = append(nodes, b.objectPill(object, at(pillWidth/2+1, spread(i, len(b.objects)))))
	}
	for s := range b.servers {
		y := spread(s, len(b.servers))
		a.Servers = append(a.Servers, at(left-4, y))
		nodes = append(nodes, path("rail", segment(at(entry, y), at(left, y))), b.server(s, at(left, y), at(boxWidth, min(max(pitch-4, 24), 44))))
	}
	heights := make([]float64, len(b.routes))
	for i := range heights {
		heights[i] = spread(i, len(heights))
	}
	if b.queues {
		heights = b.forkHeights(a)
	}
	for i, r := range b.routes {
		fork, class := at(max(middle, pillWidth+r.reach+10), heights[i]), hue(r.Object)+" "+r.class+b.emphasis(r.Share)
		a.Routes[routeKey(r.Share)] = fork
		data := curve(a.Objects[r.Object], at(fork.X-r.reach, fork.Y))
		for _, column := range r.Columns {
			data += curve(at(fork.X+r.reach, fork.Y), at(entry, a.Servers[b.code.Placement[column-1]-1].Y))
		}
		lines = append(lines, path("route "+class, data, length("stroke-width", r.width), onPoint(routeKey(r.Share))))
		drawing := g.Node(g.Group{circle("near", fork, 9), circle("fork", fork, 4)})
		if r.fork != nil {
			drawing = r.fork(fork)
		}
		nodes = append(nodes, group("set "+class, onPoint(routeKey(r.Share)), drawing))
	}
	return g.Group{
		g.If(b.objects != nil, g.Group{label("start tick", at(1, 8), "objects"), label("tick", at(max(middle, 92)+8, 8), strings.Replace("recovery sets", "recovery ", "", count(a.Width < 420)))}),
		g.If(b.queues && left >= headingsWidth, label("end tick", at(left-6, 8), "queues")), label("start tick", at(left+6, 8), "servers"),
		label("end tick", at(a.Width-8, 8), b.asideTitle), lines, nodes,
	}
}

// forkHeights puts each set between its object and its servers, so that few routes cross, and keeps the sets apart.
func (b board) forkHeights(a *anchors) []float64 {
	heights, order := make([]float64, len(b.routes)), make([]int, len(b.routes))
	for i, r := range b.routes {
		heights[i], order[i] = 0.4*a.Objects[r.Object].Y, i
		for _, column := range r.Columns {
			heights[i] += 0.6 * a.Servers[b.code.Placement[column-1]-1].Y / float64(len(r.Columns))
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(heights[i], heights[j]) })
	pitch := min(1.5*headingHeight, (a.Height-headingHeight)/float64(len(order)))
	// Pushing them all down from the top, and all up from the bottom, gives two spacings. Their mean favours neither.
	down, up := slices.Clone(heights), slices.Clone(heights)
	for place := 1; place < len(order); place++ {
		down[order[place]] = max(down[order[place]], down[order[place-1]]+pitch)
		last := len(order) - place
		up[order[last-1]] = min(up[order[last-1]], up[order[last]]-pitch)
	}
	for place, i := range order {
		top, bottom := headingHeight+pitch*(float64(place)+0.5), a.Height-pitch*(float64(len(order)-place)-0.5)
		heights[i] = min(max((down[i]+up[i])/2, top), bottom)
	}
	return heights
}

// useWidth holds a bold "200%" and its margin, and keeps it clear of an ellipsis, which is wider than fitted allows for.
const useWidth = 52

// server draws a box whose left edge has its middle at a place.
func (b board) server(s int, edge, size xy) g.Node {
	server, textY := b.servers[s], edge.Y
	var inside, beside g.Node
	taken := b.asideWidth
	switch {
	case b.aside != nil:
		beside = b.aside(s, at(edge.X+size.X-4, edge.Y))
	case b.loaded:
		textY, taken = edge.Y-size.Y/6, useWidth
		inside = g.Group{
			label("end use", at(edge.X+size.X-5, textY), server.percent()),
			b.gauge(server, at(edge.X+6, edge.Y+size.Y/6+1), (size.X-12)*max(server.capacity/b.largestCapacity(), 0.15*float64(count(!server.failed))), size.Y/5-1),
		}
	case server.failed:
		inside, taken = label("end use", at(edge.X+size.X-5, textY), server.percent()), useWidth
	}
	name := fitted(server.name, size.X*0.4)
	indent := 12 + 7.5*float64(len([]rune(name)))
	return g.Group{b.serverButton(s, rect("box", at(edge.X, edge.Y-size.Y/2), size.X, size.Y, 5),
		label("start strong", at(edge.X+6, textY), name), label("start", at(edge.X+indent, textY), fitted(server.stores, size.X-indent-taken)), inside), beside}
}

// emphasis is the class of a set, or of an object if the share has no columns, while the user points at one.
func (t *traffic) emphasis(share api.Share) string {
	switch pointed, object := t.PointedAt(), itoa(share.Object); {
	case pointed == "":
		return map[bool]string{true: " lit"}[share.Columns != nil && slices.Equal(share.Columns, t.Lit)]
	case pointed == object || pointed == routeKey(share) || share.Columns == nil && strings.HasPrefix(pointed, object+":"):
		return " lit"
	}
	return " dim"
}

func (t *traffic) objectPill(object int, centre xy) g.Node {
	name := t.code.Objects[object-1]
	return group("source "+hue(object)+t.emphasis(api.Share{Object: object}), h.ID("object-"+itoa(object)), h.Role("button"), h.TabIndex("0"),
		h.Aria("label", name+": pick out its requests"), flag("pressed", t.Picked == itoa(object)), onClick("pick:"+itoa(object)), onPoint(itoa(object)),
		rect("", at(centre.X-pillWidth/2, centre.Y-12), pillWidth, 24, 12), label("strong", centre, fitted(name, pillWidth-4)))
}

// serverButton wraps the drawing of server s, from 0.
func (t *traffic) serverButton(s int, drawing ...g.Node) g.Node {
	server := t.servers[s]
	classes := "server"
	for i, on := range []bool{server.failed, server.over(), server.lit, t.Resizing && t.Server == s+1} {
		if on {
			classes += " " + []string{"failed", "over", "lit", "lit"}[i]
		}
	}
	description := "Server " + server.name + ", " + server.percent() + ", stores " + server.stores
	control := g.Group{h.Role("button"), h.TabIndex("0"), onClick("server:" + itoa(s+1)), g.If(!t.Resizing, flag("pressed", server.failed))}
	if t.Locked("servers") || t.Shows("lesson") && t.Step().Task != model.Fail {
		control = g.Group{h.Role("img")}
	}
	return g.El("g", h.ID("server-"+itoa(s+1)), h.Class(classes), control, g.El("title", g.Text(description)), g.Group(drawing))
}

// gauge stacks a server's load by object. The whole length is its capacity, or its load if that is more.
func (t *traffic) gauge(s serverLoad, corner xy, length, height float64) g.Node {
	nodes, x, full := g.Group{rect("track", corner, length, height, 0)}, corner.X, max(s.capacity, s.load, 1e-300)
	for _, p := range s.parts[:min(len(s.parts), 40)] {
		nodes = append(nodes, rect("load "+hue(p.object)+t.emphasis(api.Share{Object: p.object}), at(x, corner.Y), length*p.load/full, height, 0))
		x += length * p.load / full
	}
	if s.over() {
		edge := corner.X + length/s.use()
		nodes = append(nodes, rect("excess", at(edge, corner.Y), corner.X+length-edge, height, 0), path("capacity", segment(at(edge, corner.Y-2), at(edge, corner.Y+height+2))))
	}
	return nodes
}

// stepperWidth holds two buttons and a short value between them.
const stepperWidth = 78

// stepper changes item number of the student's work.
func stepper(centre xy, number int, value, of string) g.Node {
	const size = 24
	press := func(x float64, sign, action, verb string) g.Node {
		return group("press", h.ID(action+"-"+itoa(number)), h.Role("button"), h.TabIndex("0"), h.Aria("label", verb+" "+of+", now "+value), onClick(action+":"+itoa(number)),
			rect("", at(x-size/2, centre.Y-size/2), size, size, 5), label("strong", at(x, centre.Y), sign))
	}
	const apart = (stepperWidth - size) / 2
	return g.Group{
		rect("tag", at(centre.X-apart, centre.Y-size/2), 2*apart, size, 0), label("strong", centre, value),
		press(centre.X-apart, "−", "lower", "Lower"), press(centre.X+apart, "+", "raise", "Raise"),
	}
}
