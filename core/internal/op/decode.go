package op

import (
	"cmp"
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/engine/majority"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
)

// numbersPerVote is the room that a vote takes beside its columns.
const numbersPerVote = 8

func (s Session) decode(r api.DecodeRequest) (*api.DecodeAnswer, error) {
	c, geometry, err := s.needReedMuller(r.Code, "decode")
	if err != nil {
		return nil, err
	}
	if r.Message == nil {
		r.Message = make([]int, c.K())
	}
	if len(r.Message) != c.K() || slices.Min(r.Message) < 0 || slices.Max(r.Message) > 1 {
		return nil, fault.Invalid("message", "give a 0 or 1 for each of the %d objects", c.K())
	}
	err = cmp.Or(limit.Votes.Row().Check("code", majority.CountVotes(geometry).Int64()),
		checkNumbered("flips", "position", r.Flips, c.N()), checkNumbered("erased", "position", r.Erased, c.N()))
	if err != nil {
		return nil, err
	}
	s.account.Write(int(majority.CountVotes(geometry).Int64()) * (2<<geometry.R + numbersPerVote))
	sent := majority.Send(geometry, r.Message, fromOne(r.Flips), fromOne(r.Erased))
	report := func(elections []majority.Election, margin int) api.Decoder {
		d := api.Decoder{Message: make([]api.Bit, c.K()), Correct: true, Margin: margin, Guaranteed: sent.Harm <= margin}
		for _, e := range elections {
			votes := each(e.Votes, func(v majority.Vote) api.Vote { return api.Vote{Columns: toOne(v.Columns), Value: bit(v.Value)} })
			d.Elections = append(d.Elections, api.Election{Object: e.Object + 1, Name: c.Objects[e.Object], Votes: votes, Value: bit(e.Value)})
			d.Message[e.Object], d.Correct = bit(e.Value), d.Correct && e.Value == r.Message[e.Object]
		}
		return d
	}
	return &api.DecodeAnswer{
		Message: r.Message, Codeword: sent.Codeword, Received: each(sent.Received, bit),
		Reed:   report(majority.Reed(geometry, sent.Received), majority.ReedMargin(geometry)),
		Direct: report(majority.Direct(geometry, sent.Received), majority.DirectMargin(geometry)),
	}, nil
}

func bit(value int) api.Bit {
	if value == majority.Unknown {
		return nil
	}
	return &value
}
