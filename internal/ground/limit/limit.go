// Package limit is the one table of input limits. docs/limits.md shows it to users.
package limit

import (
	"fmt"

	"github.com/srr/srr/internal/ground/fault"
)

// A Limit caps one measure of an input.
type Limit int

// The limits, in the order of the table.
const (
	RequestBytes Limit = iota
	Nesting
	NumberLength
	ResultLength
	Exponent
	DenominatorBits
	FieldSize
	Objects
	Columns
	Servers
	ClusterColumns
	FailureSets
	WholeRequests
	DesignRows
	MatrixCells
	ReductionSteps
	NameLength
	ReedMullerM
	Effort
	PageSize
	PageEnd
	Axes
	Listed
	Inequalities
	Terms
	Votes
	Requests
	TimelineRequests
	PlanServers
	PlanCodes
	RowBytes
	TableCells
	Scenarios
	UnpackedBytes
	HomeworkBytes
	Questions
	HomeworkServers
	HomeworkObjects
	WorkRows
	Choices
	LinkBytes
	EdgeBytes
	EdgeAnswer
	EdgeMemory
	count
)

// OnThisHost ends the refusal of a limit that a host has set.
const OnThisHost = " on this host"

// Elsewhere goes between the refusal of a deployment's own limit and the address of its page.
const Elsewhere = "; the page has no such limit, and works offline too: "

// Row describes a limit.
type Row struct {
	Name string
	Max  int64
	Unit string
}

// Row returns the limit's line of the table.
func (l Limit) Row() Row {
	return [count]Row{
		RequestBytes:     {"requestBytes", 32 << 20, "bytes in a request or a code file"},
		Nesting:          {"nesting", 16, "levels of brackets"},
		NumberLength:     {"numberLength", 200, "characters in a number"},
		ResultLength:     {"resultLength", 20000, "characters in a number of an answer to verify"},
		Exponent:         {"exponent", 100, "as a power of ten"},
		DenominatorBits:  {"denominatorBits", 8192, "bits in the common denominator of a list"},
		FieldSize:        {"fieldSize", 256, "field elements"},
		Objects:          {"objects", 4096, "objects"},
		Columns:          {"columns", 16384, "columns"},
		Servers:          {"servers", 2048, "servers"},
		ClusterColumns:   {"clusterColumns", 1_000_000, "columns, or objects, in all the stripes"},
		FailureSets:      {"failureSets", 100_000, "failures times demands to provision for"},
		WholeRequests:    {"wholeRequests", 1_000_000_000, "whole requests, or units of capacity for batch"},
		DesignRows:       {"designRows", 1024, "columns that a server could store, times one more than the demands"},
		MatrixCells:      {"matrixCells", 1 << 25, "matrix entries"},
		ReductionSteps:   {"reductionSteps", 4e9, "steps to row-reduce a matrix"},
		NameLength:       {"nameLength", 200, "bytes in a name"},
		ReedMullerM:      {"reedMullerM", 256, "variables of a Reed–Muller code"},
		Effort:           {"effort", 1e13, "steps"},
		PageSize:         {"pageSize", 100000, "sets in a page"},
		PageEnd:          {"pageEnd", 1000000, "sets up to the end of a page"},
		Axes:             {"axes", 32, "axes of a region"},
		Listed:           {"listed", 100_000, "facets or vertices written out from orbits"},
		Inequalities:     {"inequalities", 10_000, "inequalities in a claim"},
		Terms:            {"terms", 2_000_000, "terms of a claim, with its sums written out"},
		Votes:            {"votes", 50000, "votes in one decoding"},
		Requests:         {"requests", 2000000, "simulated requests"},
		TimelineRequests: {"timelineRequests", 10000, "requests in a timeline"},
		PlanServers:      {"planServers", 256, "servers to plan for"},
		PlanCodes:        {"planCodes", 8, "codes to compare"},
		RowBytes:         {"rowBytes", 1 << 20, "bytes in a row of a demand table"},
		TableCells:       {"tableCells", 1_000_000, "numbers of a table that are held at once"},
		Scenarios:        {"scenarios", 10_000, "scenarios in one answer"},
		UnpackedBytes:    {"unpackedBytes", 1 << 26, "bytes of a workbook, unpacked"},
		HomeworkBytes:    {"homeworkBytes", 1 << 20, "bytes in an assignment or a hand-in"},
		Questions:        {"questions", 20, "questions in an assignment"},
		HomeworkServers:  {"homeworkServers", 64, "servers in a question"},
		HomeworkObjects:  {"homeworkObjects", 16, "objects in demand in a question"},
		WorkRows:         {"workRows", 100, "sets or corners in a student's answer"},
		Choices:          {"choices", 130, "things that one more server could store"},
		LinkBytes:        {"linkBytes", 2 << 20, "bytes in a link"},
		EdgeBytes:        {"edgeBytes", 1 << 20, "bytes in the body of an HTTP request"},
		EdgeAnswer:       {"edgeAnswer", 4 << 20, "bytes in an answer of the edge worker"},
		EdgeMemory:       {"edgeMemory", 80 << 20, "bytes of engine memory in the edge worker"},
	}[l]
}

// Max is the largest value allowed.
func (l Limit) Max() int64 { return l.Row().Max }

// Check refuses a value past the limit, naming the limit and the field at fault.
func (l Limit) Check(field string, value int) error { return l.Row().Check(field, int64(value)) }

// Check refuses a value past the row's maximum.
func (r Row) Check(field string, value int64) error {
	if value <= r.Max {
		return nil
	}
	return r.Exceeded(field, fmt.Sprint(value))
}

// Exceeded is the refusal of a value, given as text because it may not fit a machine word.
func (r Row) Exceeded(field, value string) error {
	return &fault.Error{
		Code:    fault.LimitExceeded,
		Field:   field,
		Message: fmt.Sprintf("%s is past the limit %q of %d %s", value, r.Name, r.Max, r.Unit),
	}
}
