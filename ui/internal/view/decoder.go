package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/render/words"
	"github.com/srr/srr/ui/internal/model"
)

func decoder(m *model.Model, width float64) g.Node {
	if !m.Decodable() {
		return h.P(g.Text("The decoder shows Reed–Muller codes of up to 64 servers. "), button("Use rm(1,3)", "code", h.Value("rm(1,3)"), h.Class("small"), locked(m, "code")))
	}
	layout, _ := halves(width)
	code := m.Code.Value
	return awaited(m, &m.Decode, func(d *api.DecodeAnswer) g.Node {
		return g.Group{
			h.H3(g.Text("Message")), paragraph("quiet", "Press a bit to change it."),
			div("bits", times(code.K, func(i int) g.Node {
				return bitButton("bit:"+itoa(i+1), "source "+hue(i+1), code.Objects[i], itoa(d.Message[i]), "")
			})),
			h.H3(g.Text("Received word")), paragraph("quiet", "Press a position to flip it, again to erase it, and again to mend it."),
			div("bits", times(code.N, func(j int) g.Node {
				value, state := words.Bit(d.Received[j]), ""
				if value == "?" {
					state = "erased"
				} else if value != itoa(d.Codeword[j]) {
					state = "flipped"
				}
				class := state
				if slices.Contains(m.Lit, j+1) {
					class += " lit"
				}
				return bitButton("damage:"+itoa(j+1), class, itoa(j+1), value, state)
			})),
			paragraph("quiet", "Each vote below is the XOR of some positions. Press one to see which; a crossed-out vote is wrong."),
			div(layout,
				ballots(m, d, d.Reed, "Reed's decoder", "The top order votes first, and is subtracted before the next one votes."),
				ballots(m, d, d.Direct, "Direct decoder", "Every symbol votes at once, over its smallest recovery sets.")),
		}
	})
}

func bitButton(action, class, name, value, state string) g.Node {
	return h.Button(h.Type("button"), h.Class("bit "+class), onClick(action), h.Small(g.Text(name)), g.Text(" "), h.B(g.Text(value)), g.Text(" "), h.Small(g.Text(state)))
}

func ballots(m *model.Model, d *api.DecodeAnswer, method api.Decoder, title, how string) g.Node {
	const mostVotes = 32
	outcome := api.Unachievable
	if method.Correct {
		outcome = api.Achievable
	}
	return h.Div(h.H3(g.Text(title)), paragraph("quiet", how), h.P(h.Class("outcome "+outcome), h.Role("status"), g.Text(words.Outcome(method))),
		h.Ul(h.Class("elections"), g.Map(method.Elections, func(e api.Election) g.Node {
			truth := itoa(d.Message[e.Object-1])
			zeros, ones := words.Tally(e.Votes)
			result := "= " + words.Bit(e.Value)
			if words.Bit(e.Value) != truth {
				result += " ✕"
			}
			return h.Li(div("tally", chip(m.Code.Value, e.Object), h.B(g.Text(result)), span("quiet", g.Textf("%d to %d", max(zeros, ones), min(zeros, ones)))),
				div("chips", g.Map(e.Votes[:min(len(e.Votes), mostVotes)], func(vote api.Vote) g.Node {
					class, value := "vote", words.Bit(vote.Value)
					if value != truth && value != "?" {
						class += " wrong"
					}
					description := value + ", from positions " + words.Numbers(vote.Columns, ", ")
					return toggle(value, "light:"+words.Numbers(vote.Columns, ","), slices.Equal(vote.Columns, m.Lit), h.Class(class), h.Aria("label", description), h.Title(description))
				}), g.If(len(e.Votes) > mostVotes, span("quiet", g.Textf("and %d more", len(e.Votes)-mostVotes)))))
		})))
}
