package catalog

import "reflect"

// Every answer has a field Notes: a list, or a pointer to one where the type must stay comparable.

func notesField(answer any) reflect.Value { return reflect.ValueOf(answer).Elem().FieldByName("Notes") }

// Notes takes a pointer to an answer.
func Notes(answer any) []string {
	field := reflect.Indirect(notesField(answer))
	if !field.IsValid() {
		return nil
	}
	notes, _ := reflect.TypeAssert[[]string](field)
	return notes
}

// SetNotes takes a pointer to an answer.
func SetNotes(answer any, notes []string) {
	if field := notesField(answer); field.Kind() == reflect.Pointer {
		field.Set(reflect.ValueOf(&notes))
	} else {
		field.Set(reflect.ValueOf(notes))
	}
}
