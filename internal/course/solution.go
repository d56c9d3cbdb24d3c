package course

import (
	"slices"

	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/ground/exact"
	"github.com/srr/srr/internal/render/words"
)

// Solution returns one right answer, for the lecturer.
func (p *Problem) Solution() (w Work, err error) {
	switch p.Kind {
	case Sets:
		sets, err := allSets(p.System, p.Objects[0])
		for _, set := range sets {
			w.Rows = append(w.Rows, []string{words.Numbers(fromOne(set), " ")})
		}
		return w, err
	case Region:
		r, err := p.region()
		if err != nil {
			return w, err
		}
		for _, corner := range outerCorners(r) {
			w.Rows = append(w.Rows, exact.Strings(corner))
		}
		return w, nil
	case Extend:
		best, _, err := p.bestColumns()
		if err != nil {
			return w, err
		}
		for _, entry := range best[0] {
			w.Numbers = append(w.Numbers, itoa(entry))
		}
		return w, nil
	case Largest:
		most, err := p.scale(p.alone(), nil)
		if err != nil {
			return w, err
		}
		check, err := p.check(exact.Scaled(p.alone(), most), nil)
		if err != nil {
			return w, err
		}
		return Work{most.RatString(), p.rowsOf(check), p.pricesOf(check)}, nil
	}
	check, err := p.check(p.Demand, nil)
	if err != nil {
		return w, err
	}
	if check.Verdict == api.Achievable {
		return Work{Answer: Yes, Rows: p.rowsOf(check)}, nil
	}
	return Work{Answer: No, Numbers: p.pricesOf(check)}, nil
}

func (p *Problem) rowsOf(check *api.CheckAnswer) (rows [][]string) {
	for _, share := range check.Allocation {
		set := slices.Clone(share.Columns)
		for i, column := range set {
			if p.order != nil {
				set[i] = slices.Index(p.order, column-1) + 1
			}
		}
		slices.Sort(set)
		rows = append(rows, []string{itoa(share.Object), words.Numbers(set, " "), share.Rate})
	}
	return rows
}

func (p *Problem) pricesOf(check *api.CheckAnswer) []string {
	if p.order == nil {
		return slices.Clone(check.Prices)
	}
	return pick(check.Prices, p.order)
}
