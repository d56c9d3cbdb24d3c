// Package shelf keeps a few things that are dear to build, from one request to the next. Each follows
// from its key alone, never changes, and is charged for whether it was kept or not. So no answer
// depends on what is on a shelf.
package shelf

import "sync"

// Shelf is ready at its zero value, and safe for concurrent use.
type Shelf struct {
	lock   sync.Mutex
	things map[string]any
}

// room is how many things a shelf holds. A full one is emptied.
const room = 16

// Get returns the thing with a key, and builds it if it is not there.
func (s *Shelf) Get(key string, build func() any) any {
	s.lock.Lock()
	thing, found := s.things[key]
	s.lock.Unlock()
	if found {
		return thing
	}
	thing = build()
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.things == nil || len(s.things) == room {
		s.things = map[string]any{}
	}
	s.things[key] = thing
	return thing
}
