package words

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core/api"
)

// Choices says which inequalities an orbit's own stands for, as in "for any 2 objects (a, b)". It is "" for an orbit of one.
func Choices(r *api.RegionAnswer, orbit api.Orbit) string {
	var parts []string
	shuffles := big.NewInt(1)
	for _, class := range r.Interchangeable {
		// The coefficients descend within a class, and the last run of them is whatever is not chosen.
		for rest := class; ; {
			size := slices.IndexFunc(rest, func(axis int) bool { return orbit.A[axis-1] != orbit.A[rest[0]-1] })
			if size < 0 {
				break
			}
			among := Count(size, "other")
			if len(rest) == len(r.Names) && r.Groups == nil {
				among = Count(size, "object")
			} else if len(rest) == len(class) {
				among = strconv.Itoa(size) + " of " + someNames(class, r.Names)
			}
			parts = append(parts, "any "+among+" (here "+someNames(rest[:size], r.Names)+")")
			shuffles.Mul(shuffles, new(big.Int).Binomial(int64(len(rest)), int64(size)))
			rest = rest[size:]
		}
	}
	switch phrase := "for " + strings.Join(parts, " and "); {
	case orbit.Count == "1":
		return ""
	case parts == nil:
		return "under every symmetry"
	case shuffles.String() != orbit.Count:
		return phrase + ", under every symmetry"
	default:
		return phrase
	}
}

// someNames lists axes from 1, and shortens a long run of neighbours.
func someNames(axes []int, names []string) string {
	const mostWritten = 3
	first, last := axes[0], axes[len(axes)-1]
	if len(axes) > mostWritten && last-first == len(axes)-1 {
		return names[first-1] + " … " + names[last-1]
	}
	return strings.Join(Named(axes, names), ", ")
}

// Orbit writes an orbit as one sentence.
func Orbit(r *api.RegionAnswer, orbit api.Orbit) string {
	return strings.TrimPrefix(Choices(r, orbit)+": "+Inequality(orbit.Inequality, r.Names), ": ")
}

// Cycles writes how a symmetry moves the axes, as (a b)(c d e). It is "" if none moves.
func Cycles(r *api.RegionAnswer, s api.Symmetry) (text string) {
	next := func(axis int) int {
		image := s.Objects[r.Axes[axis]-1]
		if r.Groups != nil {
			return slices.IndexFunc(r.Groups, func(group []int) bool { return slices.Contains(group, image) })
		}
		return slices.Index(r.Axes, image)
	}
	written := make([]bool, len(r.Axes))
	for first := range r.Axes {
		var cycle []string
		for axis := first; !written[axis]; axis = next(axis) {
			written[axis], cycle = true, append(cycle, r.Names[axis])
		}
		if len(cycle) > 1 {
			text += "(" + strings.Join(cycle, " ") + ")"
		}
	}
	return text
}

// Symmetries describes the group of a region's orbits, a sentence for each part.
func Symmetries(r *api.RegionAnswer) (sentences []string) {
	for _, class := range r.Interchangeable {
		sentences = append(sentences, "Interchangeable: "+someNames(class, r.Names)+".")
	}
	for _, s := range r.Symmetries {
		// The exchanges of two axes are those within the classes.
		if cycles := Cycles(r, s); cycles != "" && !exchangesTwo(r, s) {
			sentences = append(sentences, "Symmetry: "+cycles+".")
		}
	}
	return sentences
}

func exchangesTwo(r *api.RegionAnswer, s api.Symmetry) bool {
	moved := 0
	for axis, object := range r.Axes {
		if image := s.Objects[object-1]; image != object && (r.Groups == nil || !slices.Contains(r.Groups[axis], image)) {
			moved++
		}
	}
	return moved == 2
}

// Thousands writes a whole number with commas.
func Thousands(digits string) string {
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
