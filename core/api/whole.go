package api

// ScheduleRequest asks whether a demand can be served with no request split.
type ScheduleRequest struct {
	System
	Demand Rates `json:"demand" doc:"Whole numbers of requests."`
}

// ScheduleAnswer is a schedule, or why there is none.
type ScheduleAnswer struct {
	Verdict    string      `json:"verdict" enum:"achievable,unachievable,undecided"`
	Allocation []Share     `json:"allocation" doc:"If achievable: it serves the demand, and its rates are whole."`
	Refutation *Refutation `json:"refutation,omitempty" doc:"If unachievable, and the proof is small."`
	Notes      []string    `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// Refutation shows that a demand has no schedule. It starts from the whole parts of the capacities.
type Refutation struct {
	Spare int    `json:"spare,omitempty" doc:"Over GF(2): an object that the columns left over by any schedule add up to. The tree then refutes one more request for it."`
	Tree  []Step `json:"tree" doc:"The root is the last step."`
}

// Step refutes what is left of a demand, in what is left of the capacities.
type Step struct {
	Prices   []string `json:"prices"`
	Costs    []string `json:"costs" doc:"Every set of each object costs at least this."`
	Object   int      `json:"object,omitempty" doc:"Left out if the bill exceeds the worth. Otherwise one request for this object is given a set."`
	Branches []Branch `json:"branches,omitempty" doc:"Every set that fits, and does not make the bill exceed the worth."`
}

// Branch leads to the step that refutes what a set leaves.
type Branch struct {
	Columns []int `json:"columns"`
	Step    int   `json:"step" doc:"Its place in the tree, which is earlier."`
}

// Range holds a whole number that is proven to lie between its ends.
type Range struct {
	Lower int `json:"lower"`
	Upper int `json:"upper"`
}

// BatchRequest asks how many requests always have a schedule.
type BatchRequest struct {
	System
}

// BatchAnswer has a code's batch and PIR numbers.
type BatchAnswer struct {
	Batch      Range    `json:"batch" doc:"The largest t for which any t requests have a schedule."`
	PIR        Range    `json:"pir" doc:"The same for t requests of one object."`
	Witness    Unserved `json:"witness" doc:"It has batch.upper + 1 requests."`
	PIRWitness Unserved `json:"pirWitness" doc:"It has pir.upper + 1 requests of one object."`
	Notes      []string `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// Unserved is a demand that has no schedule.
type Unserved struct {
	Demand     []int       `json:"demand"`
	Refutation *Refutation `json:"refutation,omitempty" doc:"If the proof is small."`
}

// DesignRequest asks for the shortest code that serves some demands, on servers of capacity 1. Requests may be split.
type DesignRequest struct {
	Demands [][]Number `json:"demands" doc:"Each has a rate for every object."`
	Field   int        `json:"field,omitempty" doc:"The field's size. The default is 2."`
	Effort  Number     `json:"effort,omitempty" doc:"The budget in steps. Past it, the answer is a bracket."`
}

// DesignAnswer is the shortest code that was found.
type DesignAnswer struct {
	Servers   Range    `json:"servers" doc:"The fewest servers, each with one column."`
	Generator [][]int  `json:"generator" doc:"It has servers.upper columns, and serves every demand."`
	Family    string   `json:"family,omitempty" doc:"copies, MDS, simplex(k) or rm(1,m), if it is one of those up to the order of its rows and columns."`
	Proof     []Choice `json:"proof,omitempty" doc:"A tree, with its root last, which shows that servers.lower − 1 are too few. Left out if it is large."`
	Notes     []string `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// Choice is a node of a design's proof. A point is a column whose last nonzero entry is 1. They count
// from 1 in the order of their values in base q, where the first entry is the lowest digit.
type Choice struct {
	Prices    [][]string `json:"prices,omitempty" doc:"At a leaf: of each point, for each demand. They add up to at most 1 at each point that may get more servers."`
	Bills     []string   `json:"bills,omitempty" doc:"At a leaf: each demand costs at least this."`
	Point     int        `json:"point,omitempty" doc:"Elsewhere: the point on which the node splits."`
	Children  []int      `json:"children,omitempty" doc:"Their places in the proof. In the last, the point gets no more servers; in each earlier one exactly one more than in the next, and in the first at least that."`
	Renamings [][]int    `json:"renamings,omitempty" doc:"Permutations of the objects that keep the demands and the servers so far. In the last child, the point's images get no more servers either."`
}

// Op implements Request.
func (ScheduleRequest) Op() string { return "schedule" }

// Op implements Request.
func (BatchRequest) Op() string { return "batch" }

// Op implements Request.
func (DesignRequest) Op() string { return "design" }

func (ScheduleRequest) answeredBy(ScheduleAnswer) {}
func (BatchRequest) answeredBy(BatchAnswer)       {}
func (DesignRequest) answeredBy(DesignAnswer)     {}
