package figure

import "math"

// Camera is a parallel projection of rates on up to three axes.
type Camera struct {
	// Reach is the length of each axis, as a rate.
	Reach  float64
	origin XY
	axes   []XY // the image of one Reach along each axis
}

// The view from which three axes are shown at first, in degrees.
const (
	DefaultYaw   = 35
	DefaultPitch = 22
)

func newCamera(axes int, reach, yaw, pitch, width, height float64) Camera {
	const left, right, top, bottom = 48, 52, 30, 36
	c := Camera{Reach: reach, origin: XY{left, height - bottom}, axes: []XY{{width - left - right, 0}, {0, top + bottom - height}}}
	switch axes {
	case 1:
		c.origin.Y, c.axes = height/2, c.axes[:1]
	case 3:
		sinYaw, cosYaw := math.Sincos(yaw * math.Pi / 180)
		sinPitch, cosPitch := math.Sincos(pitch * math.Pi / 180)
		c.axes = []XY{{-sinYaw, cosYaw * sinPitch}, {cosYaw, sinYaw * sinPitch}, {0, -cosPitch}}
		// The scale suits every yaw, so that the picture keeps its size as it turns.
		below := max(math.Abs(sinPitch), 0.2)
		scale := min((width-left-right)/1.42, (height-top-bottom)/(max(cosPitch, below)+below))
		for i := range c.axes {
			c.axes[i] = XY{}.plus(c.axes[i], scale)
		}
		low, high := min(c.axes[0].X, c.axes[1].X, 0), max(c.axes[0].X, c.axes[1].X, 0)
		c.origin = XY{(width - low - high) / 2, height - bottom - float64(scale*below)}
	}
	return c
}

// Project returns the place of a point.
func (c Camera) Project(point []float64) XY {
	at := c.origin
	for i, rate := range point {
		at = at.plus(c.axes[i], rate/c.Reach)
	}
	return at
}

// Drag returns the point moved, parallel to the screen, to lie under a place, within the axes.
func (c Camera) Drag(point []float64, to XY) []float64 {
	shift, moved := to.plus(c.Project(point), -1), make([]float64, len(point))
	// The screen's two directions are orthogonal in space, so each is inverted by its own length.
	var length XY
	for _, axis := range c.axes {
		length = XY{length.X + axis.X*axis.X, length.Y + axis.Y*axis.Y}
	}
	for i, axis := range c.axes {
		step := shift.X*axis.X/length.X + shift.Y*axis.Y/max(length.Y, 1e-9)
		moved[i] = min(max(point[i]+step*c.Reach, 0), c.Reach)
	}
	return moved
}

// along returns the place of a rate on one axis.
func (c Camera) along(axis int, rate float64) XY { return c.origin.plus(c.axes[axis], rate/c.Reach) }

// tickStep returns 1, 2 or 5 times a power of ten, for about five ticks.
func tickStep(reach float64) float64 {
	step := 1.0
	for reach/step > 70 {
		step *= 10
	}
	for reach/step <= 7 {
		step /= 10
	}
	for _, factor := range []float64{2, 5} {
		if reach/(step*factor) <= 7 {
			return step * factor
		}
	}
	return step * 10
}
