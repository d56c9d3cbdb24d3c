// Package fault describes what is wrong with an input as data: a kind, the field
// at fault, a position where there is one, and a message that gives the remedy.
package fault

import (
	"errors"
	"fmt"
	"strings"
)

// The kinds of fault. Their spelling is part of the JSON contract.
const (
	InvalidInput  = "invalid_input"
	LimitExceeded = "limit_exceeded"
	Internal      = "internal"
)

// Error is the body of an error answer.
type Error struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	Field   string `json:"field"`
	// Line and Column count from 1 within pasted text, and are 0 elsewhere.
	Line   int `json:"line,omitempty"`
	Column int `json:"column,omitempty"`
}

func (e *Error) Error() string {
	if e.Field == "" {
		return e.Message
	}
	return e.Field + ": " + e.Message
}

// Invalid reports input that cannot be understood or makes no sense.
func Invalid(field, format string, args ...any) *Error {
	return &Error{Code: InvalidInput, Field: field, Message: fmt.Sprintf(format, args...)}
}

// At places the error in a text, and starts its message with that place.
func (e *Error) At(line, column int) *Error {
	placed := *e
	placed.Line, placed.Column = line, column
	placed.Message = fmt.Sprintf("line %d, column %d: %s", line, column, e.Message)
	return &placed
}

// From returns the Error inside err. Any other error is a bug, and becomes Internal.
func From(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	return &Error{Code: Internal, Message: err.Error()}
}

// Within places an error, or nil, in a member of the input.
func Within(member string, err error) error {
	if err == nil {
		return nil
	}
	nested := *From(err)
	nested.Field = strings.TrimSuffix(member+"."+nested.Field, ".")
	return &nested
}

// Quote shows user text inside a message, cut short so that the message stays readable.
func Quote(text string) string {
	const most = 40
	count := 0
	for at := range text {
		count++
		if count > most {
			return fmt.Sprintf("%q", text[:at]+"…")
		}
	}
	return fmt.Sprintf("%q", text)
}
