package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/figure"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

func region(m *model.Model, width float64) g.Node {
	return g.Group{
		g.If(!m.Locked("axes"), axisChoices(m)),
		awaited(m, &m.Region, func(r *api.RegionAnswer) g.Node {
			plot := m.Plot(float64(int(min(width, 640))))
			return g.Group{
				div("plot", regionPicture(m, plot)),
				g.If(len(r.Axes) == 3, div("actions", span("quiet", g.Text("Turn")), g.Map([]string{"left", "right", "up", "down"}, func(way string) g.Node {
					return button(way, "turn:"+way, h.Class("small"), h.Aria("label", "Turn "+way))
				}))),
				sliceNote(m, r),
				g.If(!r.Exact, h.P(g.Text("Not exact: the region lies between the two outlines. "), harder())),
				h.Ul(h.Class("legend"), g.Map(plot.Keys(), func(key figure.Key) g.Node { return h.Li(key.Sample(), g.Text(key.Text)) })),
			}
		}),
		g.If(m.Overlay.Err != nil && m.Locked("axes"), awaited(m, &m.Overlay, func(*api.RegionAnswer) g.Node { return nil })),
		disclosure(m, "region-text", "Inequalities and downloads", func() g.Node { return regionText(m) }),
	}
}

func axisChoices(m *model.Model) g.Node {
	code := m.Code.Value
	axes, _ := m.Axes()
	overlay := m.Text("overlay", m.State["overlay"])
	if err := m.Overlay.Err; err != nil {
		overlay.Problem = err.Message
		if err.Field == "axes" || err.Field == "held" {
			overlay.Problem = "That code has too few objects: " + err.Message
		}
	}
	return div("axes", times(min(code.K, len(axes)+1, 3), func(i int) g.Node {
		return choice("axis-"+itoa(i), []string{"Axis 1", "Axis 2", "3D"}[i], "axis:"+itoa(i), g.If(i == 2 || i == len(axes), option("", "off", i == len(axes))), axisOptions(m, axes, i))
	}), field("set-overlay", "Compare with", overlay, onInput("draft:overlay"), onChange("set:overlay"), h.Placeholder("mds("+itoa(max(code.Servers, code.K))+","+itoa(code.K)+")")))
}

// axisOptions offers the orders and the first objects. A new axis is offered only those that are free.
func axisOptions(m *model.Model, axes [][]int, at int) (options g.Group) {
	const mostObjects = 200
	objects, current := m.Objects(), append(slices.Clone(axes), nil)[at]
	var offered [][]int
	if objects.Orders != nil && len(objects.Names) > 2 {
		for order := 1; order <= slices.Max(objects.Orders); order++ {
			if members := objects.OfOrder(order); len(members) > 1 {
				offered = append(offered, members)
			}
		}
	}
	offered = slices.AppendSeq(offered, slices.Chunk(objects.Everything()[:min(len(objects.Names), mostObjects)], 1))
	if current != nil && !slices.ContainsFunc(offered, func(members []int) bool { return slices.Equal(members, current) }) {
		offered = append(offered, current)
	}
	taken := slices.Concat(axes...)
	for _, members := range offered {
		if current != nil || !slices.ContainsFunc(members, func(object int) bool { return slices.Contains(taken, object) }) {
			options = append(options, option(m.AxisText(members), words.Short(words.AxisName(objects.Labels([][]int{members})[0]), 24), slices.Equal(members, current)))
		}
	}
	return options
}

// regionPicture lets a drag anywhere move the point, except in space, where the background turns the picture.
func regionPicture(m *model.Model, plot figure.Plot) g.Node {
	scene, size := figure.Draw(plot), itoa(int(plot.Width))
	demand, drag := m.Demand(), "point:"+size
	var rates []string
	axes, _ := m.Axes()
	for i, members := range axes {
		total, _ := model.Total(demand, members)
		rates = append(rates, words.AxisName(plot.Region.Names[i])+" = "+total)
	}
	keys := []string{"Left and right arrows move it.", "Arrow keys move it.", "Arrow keys, Page Up and Page Down move it."}[len(rates)-1]
	handle := circle("handle", scene.Project(plot.Demand), 15, h.ID("point"), h.TabIndex("0"), h.Role("application"), h.Aria("roledescription", "movable point"),
		h.Aria("label", "Demand, at "+strings.Join(rates, ", ")+". "+keys), h.Data("drag", drag), h.Data("keys", "nudge:"+size), h.Data("grip", ""))
	if m.Locked("demand") {
		handle, drag = nil, ""
	}
	if len(plot.Region.Axes) == 3 {
		drag = "turn"
	}
	outcome := ""
	if check := m.Check.Value; check != nil {
		outcome = check.Verdict
	}
	return picture("group", scene.Description, scene.Width, scene.Height, h.ID("region-plot"), h.Class(outcome), g.If(drag != "", h.Data("drag", drag)),
		g.El("g", flag("hidden", true), scene.Elements()), handle)
}

// sliceNote says which slice of the whole region this is.
func sliceNote(m *model.Model, r *api.RegionAnswer) g.Node {
	var held []string
	axes, _ := m.Axes()
	demand, plotted := m.Demand(), slices.Concat(axes...)
	for i, rate := range demand {
		if rate != "0" && !slices.Contains(plotted, i) {
			held = append(held, words.Short(m.Code.Value.Objects[i], 16)+" = "+rate)
		}
	}
	note := "Drag the point."
	if m.Locked("demand") {
		note = ""
	}
	switch {
	case len(held) > 4:
		note += " This is the slice at the current rates of the other " + itoa(len(held)) + " objects in demand."
	case held != nil:
		note += " This is the slice at " + strings.Join(held, ", ") + "."
	}
	for i, members := range axes {
		if _, even := model.Total(demand, members); !even {
			note += " The region is for even rates within " + words.AxisName(r.Names[i]) + ". Yours differ, so the point shows only their total."
			break
		}
	}
	return paragraph("quiet", note)
}

func regionText(m *model.Model) g.Node {
	r := m.Region.Value
	if r == nil {
		return nil
	}
	return g.Group{
		table("Inequalities", []string{"inequality", "server prices that prove it"}, len(r.Facets), func(i int) []g.Node {
			return []g.Node{mathematics(r.Facets[i].Inequality, r.Names, r.Axes), g.Text(words.Short(strings.Join(r.Facets[i].Prices, ", "), 80))}
		}),
		table("Vertices", r.Names, len(r.Vertices), func(i int) []g.Node { return texts(r.Vertices[i]...) }),
		g.If(r.Volume != "", paragraph("", "Volume: "+words.Full(r.Volume))),
		div("actions", toggle("Hide the simplices", "toggle:bare-plot", m.Open["bare-plot"], h.Class("small"))),
		downloads("region", "svg", "png", "tikz", "latex", "excel", "csv", "json", "ine", "ext"),
	}
}
