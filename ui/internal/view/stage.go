package view

import (
	"encoding/json"
	"math"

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
	// Only is the object, or object:columns, whose requests are picked out.
	Only string `json:"only"`
}

func (t *traffic) anchors(width float64) *anchors {
	a := &anchors{Width: width, Objects: map[int]xy{}, Routes: map[string]xy{}, Placement: t.code.Placement, ReadTime: 1e100, Only: t.PointedAt()}
	for _, s := range t.servers {
		a.ReadTime = max(min(a.ReadTime, 1/s.capacity), 1e-100)
	}
	return a
}

// Past these, a board would be a tangle.
const mostPills, mostRoutes = 16, 40

// stage draws few servers as a board, more as tiles, and very many as a heat map.
func (t *traffic) stage(r room) g.Node {
	a, width := t.anchors(r.width), r.width
	label := "Requests flow from " + words.Count(len(t.objects), "object") + " over " + words.Count(len(t.rates), "recovery set") + " to " + words.Count(len(t.servers), "server") + "."
	var content g.Node
	switch {
	case len(t.servers) > model.MostAnimated:
		content = t.heatMap(a, r.height)
		return div("stage", picture("img", "A heat map. "+t.whereTheLoadIs(), width, a.Height, content))
	case len(t.servers) <= model.MostRows && len(t.objects) <= mostPills && len(t.rates) <= mostRoutes:
		content = t.flows().draw(a, r.height)
	default:
		content = t.tiles(a, r.height)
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

// flows is a board whose routes are as wide as their rates.
func (t *traffic) flows() board {
	b, largest := board{traffic: t, queues: true, loaded: true}, t.largestCapacity()
	for i, share := range t.check.Allocation {
		b.routes = append(b.routes, route{Share: share, width: 1 + 5*min(t.rates[i]/largest, 1.2)})
	}
	return b
}

// tiles has objects along the top and a grid of servers. Only the player shows the routes.
func (t *traffic) tiles(a *anchors, height float64) g.Node {
	const pillPitch, mostObjects = pillWidth + 4, 24
	var nodes g.Group
	across, shown := max(int(a.Width/pillPitch), 1), t.objects[:min(len(t.objects), mostObjects)]
	for i, object := range shown {
		inRow := min(across, len(shown)-i/across*across)
		centre := at(a.Width*(float64(i%across)+0.5)/float64(inRow), 13+26*float64(i/across))
		a.Objects[object], nodes = at(centre.X, centre.Y+13), append(nodes, t.objectPill(object, centre))
	}
	top := 26*float64((len(shown)+across-1)/across) + 14
	columns := 8
	if len(t.servers) <= 32 && a.Width < 560 {
		columns = 4
	}
	cell, rows := at(a.Width/float64(columns), 50), math.Ceil(float64(len(t.servers))/float64(columns))
	if height > 0 {
		cell.Y = max(min(cell.Y, (height-top)/rows), 44)
	}
	a.QueueLength, a.Height = cell.X-12, top+cell.Y*rows
	for s, server := range t.servers {
		corner, size := at(cell.X*float64(s%columns)+2, top+cell.Y*float64(s/columns)+14), at(cell.X-4, cell.Y-16)
		a.Servers = append(a.Servers, at(corner.X+size.X-3, corner.Y-6))
		roomy := size.X >= 66
		nodes = append(nodes, t.serverButton(s, rect("box", corner, size.X, size.Y, 5),
			label("start strong", at(corner.X+4, corner.Y+10), fitted(server.name, size.X-6-34*float64(count(roomy)))),
			g.If(roomy, label("end use", at(corner.X+size.X-4, corner.Y+10), server.percent())),
			g.If(server.failed, path("cross", segment(at(corner.X+size.X, corner.Y), at(corner.X, corner.Y+size.Y)))),
			t.gauge(server, at(corner.X+4, corner.Y+20), (size.X-8)*float64(count(!server.failed)), size.Y-24)))
	}
	return nodes
}
