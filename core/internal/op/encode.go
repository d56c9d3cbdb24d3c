package op

import (
	"encoding/json"
	"strconv"

	"github.com/srr/srr/core/api"
)

// encode is json.Marshal. It writes the usual answers of check and maximize itself, because reflection
// would be a fifth of a drag's time. Their strings are numbers and verdicts, which need no escapes.
func encode(answer any) ([]byte, error) {
	switch a := answer.(type) {
	case *api.CheckAnswer:
		if a.Scale != nil && a.Cost == nil && a.Cluster == nil && a.Notes == nil {
			t := roomFor(a.Allocation, a.Loads).word(`{"verdict":`, a.Verdict).bracket(`,"scale":`, *a.Scale).words(`,"demand":`, a.Demand)
			return append(t.proof(a.Allocation, a.Loads, a.Capacity, a.Prices).words(`,"limit":{"a":`, a.Limit.A).word(`,"b":`, a.Limit.B), "}}"...), nil
		}
	case *api.MaximizeAnswer:
		if a.Notes == nil {
			t := roomFor(a.Allocation, a.Loads).bracket(`{"value":`, a.Value).words(`,"rates":`, a.Rates)
			return append(t.proof(a.Allocation, a.Loads, a.Capacity, a.Prices), '}'), nil
		}
	}
	return json.Marshal(answer)
}

// jsonText is JSON so far. Each method writes some text, and then a value.
type jsonText []byte

func roomFor(allocation []api.Share, loads []string) jsonText {
	return make(jsonText, 0, 128+72*len(allocation)+24*len(loads))
}

func (t jsonText) word(before, word string) jsonText {
	return append(append(append(append(t, before...), '"'), word...), '"')
}

func (t jsonText) number(before string, n int) jsonText {
	return strconv.AppendInt(append(t, before...), int64(n), 10)
}

// comma goes before each element of a list.
func comma(i int) string { return ","[:min(i, 1)] }

func (t jsonText) words(before string, words []string) jsonText {
	t = append(append(t, before...), '[')
	for i, word := range words {
		t = t.word(comma(i), word)
	}
	return append(t, ']')
}

func (t jsonText) bracket(before string, b api.Bracket) jsonText {
	return append(append(t, before...).word(`{"lower":`, b.Lower).word(`,"upper":`, b.Upper), '}')
}

func (t jsonText) proof(allocation []api.Share, loads, capacity, prices []string) jsonText {
	t = append(t, `,"allocation":[`...)
	for i, share := range allocation {
		t = append(append(t, comma(i)...).number(`{"object":`, share.Object), `,"columns":[`...)
		for j, column := range share.Columns {
			t = t.number(comma(j), column)
		}
		t = append(t.word(`],"rate":`, share.Rate), '}')
	}
	return t.words(`],"loads":`, loads).words(`,"capacity":`, capacity).words(`,"prices":`, prices)
}
