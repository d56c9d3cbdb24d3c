package work

// Noise is a fixed sequence of numbers that look random, so that a search takes the same path on every run.
type Noise uint64

// Below returns the next number under a bound of at most 2^30.
func (n *Noise) Below(bound int) int {
	*n = *n*6364136223846793005 + 1442695040888963407
	return int(*n>>34) % bound
}
