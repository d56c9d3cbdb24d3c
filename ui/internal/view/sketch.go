package view

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/internal/course"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/ui/internal/model"
)

// sketch is a grid with the student's corners, and all that lies below them.
func (f form) sketch() g.Node {
	const side, margin, mostLines = model.SketchSide, model.SketchMargin, 16
	exactReach, unit, err := f.Problem.Reach()
	if err != nil {
		return alert(err.Error())
	}
	reach, step := exact.Float(exactReach), exact.Float(unit)
	for reach/step > mostLines {
		step *= 2
	}
	place := func(p xy) xy { return at(margin+side*min(p.X/reach, 1), margin+side*(1-min(p.Y/reach, 1))) }
	var grid, marks g.Group
	for line := 0.0; line*step <= reach*1.001; line++ {
		rate := line * step
		x, y, text := place(at(rate, 0)), place(at(0, rate)), strconv.FormatFloat(rate, 'g', 4, 64)
		grid = append(grid, path("grid", segment(x, place(at(rate, reach)))+segment(y, place(at(reach, rate)))), label("tick", at(x.X, x.Y+13), text), label("end tick", at(y.X-6, y.Y), text))
	}
	var corners []xy
	for i, row := range f.work.Rows {
		if corner, _ := course.ReadCorner(row); corner != nil {
			corners = append(corners, at(exact.Float(corner[0]), exact.Float(corner[1])))
			marks = append(marks, circle("corner"+map[bool]string{true: " wrong"}[slices.Contains(f.mark.Rows, i)], place(corners[len(corners)-1]), 5))
		}
	}
	outline := "M" + point(place(xy{}))
	for _, corner := range upperHull(corners) {
		outline += "L" + point(place(corner))
	}
	return div("sketch", picture("img", "Your drawing. Its corners are in the rows beside it.", side+2*margin, side+2*margin, h.ID("sketch"), h.Data("tap", "work-corner"),
		grid, path("drawn", outline+"Z"), marks, label("end strong", at(side+margin, side+2*margin-7), f.name(0)), label("start strong", at(margin-8, margin-16), f.name(1))))
}

// upperHull goes from the upper axis to the lower one, round some points and their shadows on the axes.
func upperHull(points []xy) (hull []xy) {
	var far xy
	for _, p := range points {
		far = at(max(far.X, p.X), max(far.Y, p.Y))
	}
	points = append(slices.Clone(points), at(0, far.Y), at(far.X, 0))
	slices.SortFunc(points, func(a, b xy) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(b.Y, a.Y)) })
	for _, p := range points {
		for n := len(hull); n > 1 && (hull[n-1].X-hull[n-2].X)*(p.Y-hull[n-2].Y) >= (hull[n-1].Y-hull[n-2].Y)*(p.X-hull[n-2].X); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, p)
	}
	return hull
}
