(source_file item: (_) @fold)

[
  (array_comprehension)
  (array_literal)
  (array_literal_2d)
  (array_literal_3d)
  (block_comment)
  (doc_comment)
  (generator_call)
  (if_then_else)
  (let_expression)
  (set_comprehension)
  (set_literal)
] @fold
