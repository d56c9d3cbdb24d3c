// Package web is the HTTP API as a plain function, so that a host only carries bytes.
package web

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"github.com/srr/srr/core"
	"github.com/srr/srr/core/api"
	"github.com/srr/srr/internal/contract/catalog"
	"github.com/srr/srr/internal/ground/fault"
	"github.com/srr/srr/internal/ground/limit"
	"github.com/srr/srr/internal/ground/strict"
	"github.com/srr/srr/internal/ground/work"
)

// Request is an HTTP request with the settings of the deployment that received it.
type Request struct {
	Method      string      `json:"method"`
	Path        string      `json:"path"`
	Query       [][2]string `json:"query"`
	IfNoneMatch string      `json:"ifNoneMatch"`
	// Length is the size of the body. The host stops reading one that is past the limit.
	Length int    `json:"length"`
	Body   string `json:"-"`

	// Origin is where the deployment also serves the page.
	Origin    string `json:"origin"`
	MaxEffort int64  `json:"maxEffort"`
	MaxSteps  int64  `json:"maxSteps"`
	// Build names the engine. With MaxEffort, MaxSteps and the request it determines the answer.
	Build string `json:"build"`
}

// Response is an HTTP response.
type Response struct {
	Status  int               `json:"status"`
	Headers map[string]string `json:"headers"`
	Body    string            `json:"-"`
}

// The kinds of fault that only HTTP has.
const (
	notFound         = "not_found"
	methodNotAllowed = "method_not_allowed"
)

const prefix, figurePath = "/v1/", "figure.svg"

// Serve answers a request. Nothing carries over from one to the next.
func Serve(r Request) Response {
	name := strings.TrimSuffix(strings.TrimPrefix(r.Path, prefix), "/")
	operation, unknown := catalog.Find(name)
	methods := []string{"GET", "HEAD", "OPTIONS"}
	switch {
	case unknown == nil:
		methods = append(methods, "POST")
	case name == figurePath:
		operation, _ = catalog.Find(api.ExportRequest{}.Op())
	case name != "health" && name != "openapi.json":
		return refuse(&fault.Error{Code: notFound, Field: "op", Message: "there is no such route; see " + prefix + "openapi.json. " + fault.From(unknown).Message})
	}
	allowed := strings.Join(methods, ", ")
	switch {
	case !slices.Contains(methods, r.Method):
		return refuse(&fault.Error{Code: methodNotAllowed, Message: "use one of " + allowed}).with("Allow", allowed)
	case r.Method == "OPTIONS":
		return respond(204, "").with("Access-Control-Allow-Methods", allowed).with("Access-Control-Allow-Headers", "Content-Type, If-None-Match").with("Access-Control-Max-Age", "86400")
	case name == "health":
		return respond(200, marshal(health{"ok", r.Build, r.MaxEffort, r.MaxSteps}))
	case name == "openapi.json":
		return r.cached(name, func() Response { return respond(200, marshal(openAPI())) })
	case r.Method == "POST":
		return r.post(operation.Name)
	}
	if name == figurePath {
		r.Query = append(r.Query, [2]string{"format", "svg"})
	}
	request, err := fromQuery(operation, r.Query)
	if err != nil {
		return refuse(err)
	}
	return r.cached(name+request, func() Response {
		response := r.answer(request)
		if name == figurePath && response.Status == 200 {
			return asFigure(response.Body)
		}
		return response
	})
}

type health struct {
	Status   string `json:"status"`
	Build    string `json:"build"`
	Effort   int64  `json:"effort" doc:"The most steps that a request gets."`
	MaxSteps int64  `json:"maxSteps,omitempty" doc:"The steps in all past which a request is refused."`
}

func (r Request) post(op string) Response {
	if err := limit.EdgeBytes.Check("", r.Length); err != nil {
		response := r.pointToPage(err)
		response.Status = 413
		return response
	}
	if err := (&work.Account{MaxSteps: r.MaxSteps}).Admit(int64(r.Length) * work.PerByte); err != nil {
		return r.pointToPage(err)
	}
	if len(r.Query) > 0 {
		return refuse(fault.Invalid("", "a POST takes its fields in the body; use GET for query parameters"))
	}
	body := strings.TrimSpace(strings.TrimPrefix(r.Body, "\ufeff"))
	named, members := false, 0
	err := strict.CheckShape([]byte(body))
	if err == nil {
		err = strict.Members([]byte(body), func(member string, value json.RawMessage) error {
			members++
			if member == "op" && string(value) != marshal(op) {
				return fault.Invalid("op", "this route is for %s; leave op out, or use its own route", op)
			}
			named = named || member == "op"
			return nil
		})
	}
	if err != nil {
		return refuse(err)
	}
	if !named {
		body = `{"op":` + marshal(op) + strings.Repeat(",", min(members, 1)) + body[1:]
	}
	return r.answer(body)
}

func (r Request) answer(request string) Response {
	var steps int64
	engine := core.Engine{MaxEffort: r.MaxEffort, MaxSteps: r.MaxSteps, MaxAnswer: limit.EdgeAnswer.Max(), Counted: func(counted int64) { steps = counted }}
	answer, err := engine.Query([]byte(request))
	response := respond(200, string(answer))
	if err != nil {
		response = r.pointToPage(err)
	}
	return response.with("X-Engine-Steps", strconv.FormatInt(steps, 10))
}

// pointToPage is refuse, with a remedy if the limit is one that only this deployment has.
func (r Request) pointToPage(err error) Response {
	cause := *fault.From(err)
	own := func(words string) bool { return strings.Contains(cause.Message, words) }
	if cause.Code == fault.LimitExceeded && slices.ContainsFunc([]string{limit.OnThisHost, limit.EdgeBytes.Row().Name, "the effort "}, own) {
		cause.Message += limit.Elsewhere + r.Origin + "/"
	}
	return refuse(&cause)
}

// cached tags a response by its request, so that a repeat is recognised without being solved.
func (r Request) cached(key string, produce func() Response) Response {
	hash := fnv.New128a()
	_, _ = fmt.Fprintln(hash, r.Build, r.MaxEffort, r.MaxSteps, key)
	tag := `"` + hex.EncodeToString(hash.Sum(nil)) + `"`
	response := respond(304, "")
	if !strings.Contains(r.IfNoneMatch, tag) {
		response = produce()
		if response.Status != 200 {
			return response
		}
	}
	// Cloudflare's cache is emptied by each deployment. A browser's is not, so it must ask again soon.
	return response.with("ETag", tag).with("Cache-Control", "public, max-age=300").with("Cloudflare-CDN-Cache-Control", "max-age=86400")
}

func asFigure(answer string) Response {
	var file api.ExportAnswer
	if err := json.Unmarshal([]byte(answer), &file); err != nil {
		return refuse(err)
	}
	return respond(200, file.Text).with("Content-Type", "image/svg+xml; charset=utf-8").with("Content-Security-Policy", "default-src 'none'")
}

func respond(status int, body string) Response {
	response := Response{status, map[string]string{
		"Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "ETag, X-Engine-Steps", "X-Content-Type-Options": "nosniff", "Cache-Control": "no-store",
	}, body}
	if body != "" {
		response.Headers["Content-Type"] = "application/json; charset=utf-8"
	}
	return response
}

func (r Response) with(header, value string) Response {
	r.Headers[header] = value
	return r
}

func refuse(err error) Response {
	cause := fault.From(err)
	status := map[string]int{fault.InvalidInput: 400, notFound: 404, methodNotAllowed: 405, fault.LimitExceeded: 422, fault.Internal: 500}[cause.Code]
	return respond(status, marshal(api.ErrorAnswer{Error: cause}))
}

// marshal is for values that always encode.
func marshal(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}
