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

// Find returns the thing with a key, or nil.
func (s *Shelf) Find(key string) any {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.things[key]
}

// Get is Find, but builds and keeps a thing that is not there.
func (s *Shelf) Get(key string, build func() any) any {
	thing := s.Find(key)
	if thing == nil {
		thing = build()
		s.Keep(key, thing)
	}
	return thing
}

// Keep puts a thing on the shelf.
func (s *Shelf) Keep(key string, thing any) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.things == nil || len(s.things) == room {
		s.things = map[string]any{}
	}
	s.things[key] = thing
}
