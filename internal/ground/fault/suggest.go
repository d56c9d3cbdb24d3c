package fault

import "strings"

// Suggest returns "; did you mean X?" for the known word closest to a misspelt one,
// or "" if none is close.
func Suggest(word string, known []string) string {
	best, bestDistance := "", min(3, len(word)/3+2, len(word))
	for _, candidate := range known {
		if gap := len(candidate) - len(word); gap > 2 || gap < -2 {
			continue
		}
		if d := editDistance(strings.ToLower(word), strings.ToLower(candidate)); d < bestDistance {
			best, bestDistance = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + Quote(best) + "?"
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
