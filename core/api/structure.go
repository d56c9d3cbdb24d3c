package api

// DescribeRequest asks what a code is, or how pasted text was understood.
type DescribeRequest struct {
	System
	Brief bool `json:"brief,omitempty" doc:"Leave out a generator of more than 16,384 entries."`
}

// DescribeAnswer is a code's matrix, layout and names.
type DescribeAnswer struct {
	Name          string   `json:"name,omitempty" doc:"The canonical name, for a named code."`
	Understood    string   `json:"understood,omitempty" doc:"How pasted text was read."`
	N             int      `json:"n"`
	K             int      `json:"k"`
	Servers       int      `json:"servers"`
	Field         int      `json:"field"`
	Poly          int      `json:"poly"`
	Distance      *int     `json:"distance" doc:"The least weight of a nonzero codeword; null if not known."`
	Generator     [][]int  `json:"generator,omitempty"`
	Placement     []int    `json:"placement"`
	Objects       []string `json:"objects"`
	ServerNames   []string `json:"serverNames"`
	Contents      []string `json:"contents" doc:"Each column as a sum of objects, cut short after 32 terms."`
	Unrecoverable []int    `json:"unrecoverable" doc:"Objects that the working servers together cannot recover."`
	Orders        []int    `json:"orders,omitempty" doc:"For Reed–Muller codes, the order of each object."`
	Points        []string `json:"points,omitempty" doc:"For Reed–Muller codes, each column's point of EG(m,2), as v_m … v_1."`
	Stripes       []string `json:"stripes,omitempty" doc:"For a cluster, the name of each stripe. A missing shard has the placement 0, the distance is that of one stripe, and a generator of over a million entries is left out."`
	Racks         []Rack   `json:"racks,omitempty"`
	Notes         []string `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// Page selects part of a long list.
type Page struct {
	Offset int  `json:"offset,omitempty" doc:"How many to skip."`
	Limit  *int `json:"limit,omitempty" doc:"How many to return. The default is 100."`
}

// SetsRequest asks for the minimal recovery sets of an object.
type SetsRequest struct {
	System
	Object Object `json:"object"`
	Page
}

// SetsAnswer counts recovery sets, and lists a page of them by size, then by columns.
type SetsAnswer struct {
	Object       int               `json:"object"`
	Name         string            `json:"name"`
	Counts       map[string]string `json:"counts" doc:"The number of sets of each size."`
	Total        string            `json:"total" doc:"The sum of the counts."`
	Complete     bool              `json:"complete" doc:"Whether the counts cover every set."`
	CompleteUpTo *int              `json:"completeUpTo,omitempty" doc:"If not, the size up to which they do."`
	Sets         [][]int           `json:"sets"`
	Coefficients [][]int           `json:"coefficients,omitempty" doc:"Outside GF(2): for each set, the multiples of its columns that add up to the unit vector. Left out beyond the budget."`
	Next         *int              `json:"next" doc:"The offset of the next page, or null."`
	Notes        []string          `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// DualRequest asks for the minimum-weight codewords of a Reed–Muller code's dual through some columns.
type DualRequest struct {
	Code    Code  `json:"code"`
	Through []int `json:"through" doc:"Columns that each codeword must contain; at least one."`
	Page
}

// DualAnswer lists supports of dual codewords. Each is an (r+1)-flat of EG(m,2).
type DualAnswer struct {
	Weight int      `json:"weight"`
	Count  string   `json:"count"`
	Words  [][]int  `json:"words"`
	Next   *int     `json:"next" doc:"The offset of the next page, or null."`
	Notes  []string `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// HypergraphRequest asks for the recovery hypergraph, whole or induced on some objects.
type HypergraphRequest struct {
	System
	Objects []Object `json:"objects,omitempty" doc:"The default is all."`
	Limit   *int     `json:"limit,omitempty" doc:"The most edges to list for each object, besides those of the matching. The default is 100."`
}

// HypergraphAnswer has a maximum fractional matching and a minimum vertex cover.
type HypergraphAnswer struct {
	Objects     []int    `json:"objects"`
	Names       []string `json:"names"`
	ServerNames []string `json:"serverNames"`
	Placement   []int    `json:"placement"`
	Edges       []Share  `json:"edges" doc:"Recovery sets, each with its rate in the matching."`
	Complete    bool     `json:"complete" doc:"Whether every edge is listed."`
	Cover       []string `json:"cover" doc:"A weight for each server, adding up to 1 or more over every edge."`
	Size        Bracket  `json:"size" doc:"The matching's size, and the cover's."`
	Notes       []string `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// Op implements Request.
func (DescribeRequest) Op() string { return "describe" }

// Op implements Request.
func (SetsRequest) Op() string { return "sets" }

// Op implements Request.
func (DualRequest) Op() string { return "dual" }

// Op implements Request.
func (HypergraphRequest) Op() string { return "hypergraph" }

func (DescribeRequest) answeredBy(DescribeAnswer)     {}
func (SetsRequest) answeredBy(SetsAnswer)             {}
func (DualRequest) answeredBy(DualAnswer)             {}
func (HypergraphRequest) answeredBy(HypergraphAnswer) {}
