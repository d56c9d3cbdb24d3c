package view

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/internal/render/figure"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

// anchors tells the host's player where requests travel, in the picture's units.
type anchors struct {
	Width   float64       `json:"width"`
	Height  float64       `json:"height"`
	Objects map[int]xy    `json:"objects"`
	Routes  map[string]xy `json:"routes"` // by "object:columns"
	// Servers has the head of each queue, which grows leftward for QueueLength.
	Servers     []xy    `json:"servers"`
	QueueLength float64 `json:"queueLength"`
	Placement   []int   `json:"placement"`
	// ReadTime is how long a read takes on the fastest server, which sets the pace.
	ReadTime float64 `json:"readTime"`
}

// stage draws few servers as rows, more as tiles, and very many as a heat map.
func (t *traffic) stage(width float64) g.Node {
	const mostRows = 20
	a := &anchors{Width: width, Objects: map[int]xy{}, Routes: map[string]xy{}, Placement: t.code.Placement, ReadTime: 1e100}
	for _, s := range t.servers {
		a.ReadTime = max(min(a.ReadTime, 1/s.capacity), 1e-100)
	}
	label := "Requests flow from " + words.Count(len(t.objects), "object") + " over " + words.Count(len(t.rates), "recovery set") + " to " + words.Count(len(t.servers), "server") + "."
	var content g.Node
	switch {
	case len(t.servers) > model.MostAnimated:
		content = t.heatMap(a)
		return div("stage", picture("img", "A heat map of how busy the servers are. "+label, width, a.Height, content))
	case len(t.servers) <= mostRows && len(t.objects) <= 16 && len(t.rates) <= 40:
		content = t.rows(a)
	default:
		content = t.tiles(a)
	}
	places, _ := json.Marshal(a)
	return h.Div(h.ID("stage"), h.Class("stage"), h.Data("anchors", string(places)), h.Data("paused", itoa(count(t.Paused))), h.Data("speed", itoa(t.Speed)), h.Data("steps", itoa(t.Steps)),
		picture("group", label, width, a.Height, content), h.Canvas(h.ID("player"), flag("hidden", true)),
		// The player reads the objects' colours off these.
		div("swatches", times(len(figure.Palette()), func(i int) g.Node { return span(hue(i + 1)) })))
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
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
	if t.Locked("servers") {
		control = g.Group{h.Role("img")}
	}
	return g.El("g", h.ID("server-"+itoa(s+1)), h.Class(classes), control, g.El("title", g.Text(description)), g.Group(drawing))
}

// gauge stacks a server's load by object. The whole length is its capacity, or its load if that is more.
func gauge(s serverLoad, corner xy, length, height float64) g.Node {
	nodes, x, full := g.Group{rect("track", corner, length, height, 0)}, corner.X, max(s.capacity, s.load, 1e-300)
	for _, p := range s.parts[:min(len(s.parts), 40)] {
		nodes = append(nodes, rect("load "+hue(p.object), at(x, corner.Y), length*p.load/full, height, 0))
		x += length * p.load / full
	}
	if s.over() {
		edge := corner.X + length/s.use()
		nodes = append(nodes, rect("excess", at(edge, corner.Y), corner.X+length-edge, height, 0), path("capacity", segment(at(edge, corner.Y-2), at(edge, corner.Y+height+2))))
	}
	return nodes
}

func (t *traffic) objectPill(object int, centre xy, width float64) g.Node {
	return group("source "+hue(object), rect("", at(centre.X-width/2, centre.Y-11), width, 22, 11), label("strong", centre, fitted(t.code.Objects[object-1], width-4)))
}

// rows has objects on the left, their recovery sets in the middle and servers on the right.
func (t *traffic) rows(a *anchors) g.Node {
	const top, pillWidth = 22, 50
	pitch := min(max(420/float64(len(t.servers)), 30), 60)
	a.Height = top + max(pitch*float64(len(t.servers)), 26*float64(len(t.objects)), 120)
	spread := func(i, count int) float64 { return top + (a.Height-top)*(float64(i)+0.5)/float64(count) }
	boxWidth := min(max(a.Width*0.38, 128), 260)
	left := a.Width - boxWidth - 1
	a.QueueLength = min(a.Width*0.12, 70)
	entry := left - a.QueueLength - 4
	middle := pillWidth + (entry-pillWidth)*0.36
	var lines, nodes g.Group
	for i, object := range t.objects {
		a.Objects[object] = at(pillWidth+1, spread(i, len(t.objects)))
		nodes = append(nodes, t.objectPill(object, at(pillWidth/2+1, spread(i, len(t.objects))), pillWidth))
	}
	largest := 1e-300
	for _, s := range t.servers {
		largest = max(largest, s.capacity)
	}
	for s, server := range t.servers {
		y, height := spread(s, len(t.servers)), min(pitch-4, 38)
		a.Servers = append(a.Servers, at(left-4, y))
		name := fitted(server.name, boxWidth*0.4)
		indent := 12 + 7.5*float64(len([]rune(name)))
		nodes = append(nodes, path("rail", segment(at(entry, y), at(left, y))), t.serverButton(s, rect("box", at(left, y-height/2), boxWidth, height, 5),
			label("start strong", at(left+6, y-height/6), name), label("start", at(left+indent, y-height/6), fitted(server.stores, boxWidth-indent-38)),
			label("end use", at(left+boxWidth-5, y-height/6), server.percent()),
			gauge(server, at(left+6, y+height/6), (boxWidth-12)*max(server.capacity/largest, 0.15*float64(count(!server.failed))), height/5)))
	}
	for i, share := range t.check.Allocation {
		fork := at(middle, spread(i, len(t.rates)))
		a.Routes[itoa(share.Object)+":"+words.Numbers(share.Columns, ",")] = fork
		data := curve(a.Objects[share.Object], fork)
		for _, column := range share.Columns {
			data += curve(fork, at(entry, a.Servers[t.code.Placement[column-1]-1].Y))
		}
		class := "route " + hue(share.Object)
		if slices.Equal(share.Columns, t.Lit) {
			class += " lit"
		}
		lines = append(lines, path(class, data, length("stroke-width", 1+5*min(t.rates[i]/largest, 1.2))))
		nodes = append(nodes, circle("fork "+hue(share.Object), fork, 4))
	}
	return g.Group{
		label("start tick", at(1, 8), "objects"), label("tick", at(middle+4, 8), strings.Replace("recovery sets", "recovery ", "", count(a.Width < 420))),
		label("end tick", at(left-6, 8), "queues"), label("start tick", at(left+6, 8), "servers"), lines, nodes,
	}
}

// tiles has objects along the top and a grid of servers. Only the player shows the routes.
func (t *traffic) tiles(a *anchors) g.Node {
	const pillWidth, mostObjects = 54, 24
	var nodes g.Group
	across, shown := max(int(a.Width/pillWidth), 1), t.objects[:min(len(t.objects), mostObjects)]
	for i, object := range shown {
		inRow := min(across, len(shown)-i/across*across)
		centre := at(a.Width*(float64(i%across)+0.5)/float64(inRow), 13+26*float64(i/across))
		a.Objects[object], nodes = at(centre.X, centre.Y+13), append(nodes, t.objectPill(object, centre, pillWidth-4))
	}
	top := 26*float64((len(shown)+across-1)/across) + 14
	columns := 8
	if len(t.servers) <= 32 && a.Width < 560 {
		columns = 4
	}
	cell := at(a.Width/float64(columns), 50)
	a.QueueLength, a.Height = cell.X-12, top+cell.Y*math.Ceil(float64(len(t.servers))/float64(columns))
	for s, server := range t.servers {
		corner, size := at(cell.X*float64(s%columns)+2, top+cell.Y*float64(s/columns)+14), at(cell.X-4, cell.Y-16)
		a.Servers = append(a.Servers, at(corner.X+size.X-3, corner.Y-6))
		roomy := size.X >= 66
		nodes = append(nodes, t.serverButton(s, rect("box", corner, size.X, size.Y, 5),
			label("start strong", at(corner.X+4, corner.Y+10), fitted(server.name, size.X-6-34*float64(count(roomy)))),
			g.If(roomy, label("end use", at(corner.X+size.X-4, corner.Y+10), server.percent())),
			g.If(server.failed, path("cross", segment(at(corner.X+size.X, corner.Y), at(corner.X, corner.Y+size.Y)))),
			gauge(server, at(corner.X+4, corner.Y+21), (size.X-8)*float64(count(!server.failed)), 9)))
	}
	return nodes
}

// heatMap shades each server by its use. The settings have fields for failures and capacities, for the keyboard.
func (t *traffic) heatMap(a *anchors) g.Node {
	columns := 16
	for columns*columns < len(t.servers) {
		columns *= 2
	}
	cell := a.Width / float64(columns)
	bottom := cell * math.Ceil(float64(len(t.servers))/float64(columns))
	a.Height = bottom + 30
	swatch := func(server serverLoad, corner xy, size float64, more ...g.Node) g.Node {
		class := "heat"
		if server.over() {
			class = "heat over"
		} else if server.failed {
			class = "heat failed"
		}
		return g.El("rect", h.Class(class), length("x", corner.X), length("y", corner.Y), length("width", size), length("height", size),
			length("fill-opacity", 0.1+0.9*min(server.use()+float64(count(server.failed)), 1)), g.Group(more))
	}
	keys := []serverLoad{{name: "idle", capacity: 1}, {name: "half", capacity: 2, load: 1}, {name: "full", capacity: 1, load: 1}, {name: "over", capacity: 1, load: 2}, {name: "down", failed: true}}
	return g.Group{
		times(len(t.servers), func(s int) g.Node {
			return swatch(t.servers[s], at(cell*float64(s%columns), cell*float64(s/columns)), cell-1, g.If(!t.Locked("servers"), onClick("server:"+itoa(s+1))),
				g.El("title", g.Text("Server "+t.servers[s].name+", "+t.servers[s].percent())))
		}),
		times(len(keys), func(i int) g.Node {
			return g.Group{swatch(keys[i], at(58*float64(i), bottom+11), 14), label("start", at(58*float64(i)+18, bottom+18), keys[i].name)}
		}),
	}
}
