package view

import (
	"math"

	"github.com/srr/srr/ui/internal/model"
)

// Lengths here are in units of the type: a fifteenth of the font size. The style sheet gives the same in em.
const (
	// The page is laid out for a projector, and grows with a larger screen. Presenting starts from less, for larger type.
	projectorWidth, projectorHeight = 1280, 720
	slideWidth, slideHeight         = 1080, 608
	// A widget does not know its screen, and grows in one step.
	largeWidget, widgetScale = 1700, 1.3

	phoneWidth, leastTwo, leastThree, widestPage = 560, 680, 1040, 1700
	gap, padding, demandWidth, lessonWidth       = 10, 13, 290, 360

	// Around the pictures of one screen stand the header and footer, and then the verdict and each panel's own rows.
	pageChrome, panelChrome = 70, 150
)

// Scale is how much larger than usual the type is, and everything with it.
func Scale(m *model.Model) float64 {
	width, height := float64(m.Width), float64(m.Height)
	switch {
	case m.Presenting:
		return max(min(width/slideWidth, height/slideHeight), 1)
	case m.Page:
		return max(min(width/projectorWidth, height/projectorHeight), 1)
	case width >= largeWidget:
		return widgetScale
	}
	return 1
}

// room is the space for a panel's content. Its height is that of a picture which fills the screen,
// or 0 where the panels do not stand side by side on one.
type room struct{ width, height float64 }

func roomOf(m *model.Model) room {
	scale := Scale(m)
	whole := room{width: float64(m.Width) / scale}
	if !m.Page {
		return whole
	}
	whole.width = min(whole.width, widestPage) - 2*gap
	if whole.width >= leastThree && m.Height > 0 {
		const least, most = 380, 640
		chrome := float64(panelChrome + pageChrome)
		if m.Presenting {
			chrome = panelChrome - 18
		}
		whole.height = math.Floor(max(min(float64(m.Height)/scale-chrome, most), least))
	}
	return whole
}

// inside returns the room within a panel of some width.
func (r room) inside(width float64) room {
	return room{math.Floor(max(width-2*padding, 240)), r.height}
}
