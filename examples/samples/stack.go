// No semicolon is written here, and the lexer gives one after each statement.
package stack

type Stack[T any] struct{ items []T }

func (s *Stack[T]) Pop() (top T, ok bool) {
	if len(s.items) == 0 {
		return // Nothing is left.
	}
	last := len(s.items) -
		1
	top, s.items = s.items[last], s.items[:last]
	return top, true
}
