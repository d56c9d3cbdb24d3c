package api

// RegionRequest asks for the region as a polytope, whole or on some axes.
type RegionRequest struct {
	System
	Axes     []Object `json:"axes,omitempty" doc:"The default is all objects."`
	Held     Rates    `json:"held,omitzero" doc:"Rates of the other objects; the default is 0. Rates given for the axes are ignored."`
	Vertices bool     `json:"vertices,omitempty" doc:"List the vertices even above 6 axes and 64 vertices."`
	Volume   bool     `json:"volume,omitempty" doc:"Compute the volume even above 6 axes and 64 vertices."`
	Brief    bool     `json:"brief,omitempty" doc:"Leave out the witnesses."`
}

// Facet is an inequality on the axes. A lost object has λ ≤ 0, and an empty region has 0 ≤ −1.
type Facet struct {
	Inequality
	Prices []string `json:"prices,omitempty" doc:"Under these every set of an axis costs at least its coefficient, and the servers are worth b more than the held rates cost."`
}

// Polytope lies in λ ≥ 0, whose facets are left out.
type Polytope struct {
	Facets   []Facet    `json:"facets"`
	Vertices [][]string `json:"vertices,omitzero"`
	Volume   string     `json:"volume,omitempty" doc:"Left out if it was not asked for, or is beyond the budget."`
	Faces    [][]int    `json:"faces,omitempty" doc:"Up to 3 axes: the vertices of each polygon, counterclockwise from outside."`
}

// The names of the simplices beside a region.
const (
	InnerSimplex     = "inner"     // A: the region's own intercepts
	SmallestSimplex  = "smallest"  // the smallest that encloses the region
	SumBoundSimplex  = "sumBound"  // the paper's bound on the total rate
	EnclosingSimplex = "enclosing" // the paper's Ω
)

// Simplex is the hull of the origin and one intercept on each axis.
type Simplex struct {
	Name       string   `json:"name" enum:"inner,smallest,sumBound,enclosing"`
	Intercepts []string `json:"intercepts"`
}

// RegionAnswer is the region if Exact. Otherwise its facets are only proven valid, its vertices
// are only proven servable, and the region lies between Inner and Outer.
type RegionAnswer struct {
	Axes  []int    `json:"axes"`
	Names []string `json:"names"`
	Exact bool     `json:"exact"`
	Empty bool     `json:"empty" doc:"Whether the held rates alone are proven too much."`
	Polytope
	Inner     *Polytope  `json:"inner,omitempty"`
	Outer     *Polytope  `json:"outer,omitempty"`
	Simplices []Simplex  `json:"simplices"`
	Witnesses *Witnesses `json:"witnesses,omitempty" doc:"Allocations that serve the vertices beside the held rates. They come with the vertices."`
	Notes     []string   `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// ExportRequest asks for a region, or for the hypergraph of its axes, as a file.
type ExportRequest struct {
	RegionRequest
	Format  string `json:"format" enum:"svg,tikz,latex,ine,ext,csv,excel,dot" doc:"dot is the hypergraph; the others are the region. excel is CSV that Excel opens rightly."`
	Demand  Rates  `json:"demand,omitzero" doc:"A point to mark in a figure. Unless held is given, the figure is the slice through it."`
	Decimal string `json:"decimal,omitempty" enum:"point,comma" doc:"For excel: comma also divides the cells with semicolons."`
}

// ExportAnswer is a file.
type ExportAnswer struct {
	MediaType string `json:"mediaType"`
	Extension string `json:"extension"`
	Text      string `json:"text"`
	// Notes is a pointer so that the type stays comparable.
	Notes *[]string `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// Op implements Request.
func (RegionRequest) Op() string { return "region" }

// Op implements Request.
func (ExportRequest) Op() string { return "export" }

func (RegionRequest) answeredBy(RegionAnswer) {}
func (ExportRequest) answeredBy(ExportAnswer) {}
