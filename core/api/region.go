package api

// RegionRequest asks for the region as a polytope, whole or on some axes.
type RegionRequest struct {
	System
	Axes     []Object `json:"axes,omitempty" groups:"true" doc:"The default is all objects. A list of objects, or a+b, c..f or order2, is their total rate, spread evenly over them. orders stands for every order of a Reed–Muller code."`
	Held     Rates    `json:"held,omitzero" doc:"Rates of the other objects; the default is 0. Rates given for the axes are ignored."`
	Vertices bool     `json:"vertices,omitempty" doc:"List the vertices even above 6 axes and 64 vertices."`
	Volume   bool     `json:"volume,omitempty" doc:"Compute the volume even above 6 axes and 64 vertices."`
	Brief    bool     `json:"brief,omitempty" doc:"Leave out the witnesses and, on up to 3 axes, the orbits."`
}

// Facet is an inequality on the axes. A lost object has λ ≤ 0, and an empty region has 0 ≤ −1.
type Facet struct {
	Inequality
	Prices []string `json:"prices,omitempty" doc:"Under these every set of an axis costs at least its coefficient, and the servers are worth b more than the held rates cost."`
}

// Polytope lies in λ ≥ 0, whose facets are left out.
type Polytope struct {
	Facets   []Facet    `json:"facets,omitzero" usual:"true" doc:"Left out only where orbits stand for more facets than are listed."`
	Vertices [][]string `json:"vertices,omitzero"`
	Volume   string     `json:"volume,omitempty" doc:"Left out if it was not asked for, or is beyond the budget."`
	Faces    [][]int    `json:"faces,omitempty" doc:"Up to 3 axes: the vertices of each polygon, counterclockwise from outside."`
}

// Orbit is a facet that stands for all its images under the symmetries.
type Orbit struct {
	Facet
	Count   string     `json:"count" doc:"How many different facets those are."`
	Corners [][]string `json:"corners,omitempty" doc:"In a region that is not exact: independent servable points on the facet, one for each axis. They prove that it is one."`
}

// Symmetry keeps the capacities, the held rates, and the recovery sets of the objects that are held or on an axis.
type Symmetry struct {
	Objects []int `json:"objects" doc:"The image of each object."`
	Columns []int `json:"columns" doc:"The image of each column, which its server follows."`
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
	Axes  []int    `json:"axes" doc:"The object of each axis, or the first of its group."`
	Names []string `json:"names"`
	Exact bool     `json:"exact"`
	Empty bool     `json:"empty" doc:"Whether the held rates alone are proven too much."`
	Polytope
	Inner           *Polytope  `json:"inner,omitempty"`
	Outer           *Polytope  `json:"outer,omitempty"`
	Simplices       []Simplex  `json:"simplices"`
	Groups          [][]int    `json:"groups,omitempty" doc:"The objects of each axis, if any has several."`
	FacetCount      string     `json:"facetCount,omitempty" doc:"The number of facets, if the region is exact."`
	Orbits          []Orbit    `json:"orbits,omitempty" doc:"Where the axes have symmetries: all the facets if the region is exact, and otherwise those that are proven."`
	Interchangeable [][]int    `json:"interchangeable,omitempty" doc:"Classes of axes, by their places from 1, in which any two can be exchanged alone."`
	Symmetries      []Symmetry `json:"symmetries,omitempty" doc:"They generate the group behind the orbits and the averaged witnesses."`
	Witnesses       *Witnesses `json:"witnesses,omitempty" doc:"Allocations that serve the vertices beside the held rates. They come with the vertices or the orbits."`
	Notes           []string   `json:"notes,omitempty" doc:"What was assumed or skipped in reading."`
}

// ExportRequest asks for a region, or for the hypergraph of its axes, as a file.
type ExportRequest struct {
	RegionRequest
	Format  string `json:"format" enum:"svg,tikz,latex,ine,ext,csv,excel,dot,routing,routing-json" doc:"dot is the hypergraph; routing is the weights that serve the demand, as CSV; the others are the region. excel is CSV that Excel opens rightly."`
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
