; The capture names are nvim-treesitter's. The Helix and Emacs set-ups translate them.

; The lines of these after the first go one level in.
[
  (annotation)
  (array_comprehension)
  (array_literal)
  (array_literal_2d)
  (array_literal_3d)
  (assignment)
  (call)
  (constraint)
  (declaration)
  (enumeration)
  (enumeration_members)
  (function_item)
  (generator_call)
  (goal)
  (if_then_else)
  (indexed_access)
  (let_expression)
  (output)
  (parenthesised_expression)
  (predicate)
  (record_literal)
  (record_type)
  (set_comprehension)
  (set_literal)
  (tuple_literal)
  (tuple_type)
  (type_alias)
] @indent.begin

; A line that starts with one of these goes back out.
[")" "]" "|]" "}" "then" "elseif" "else" "endif"] @indent.branch
