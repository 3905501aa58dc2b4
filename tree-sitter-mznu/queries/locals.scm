; Units and record fields have namespaces of their own, so they are neither definitions nor references.

[
  (source_file)
  (annotation)
  (array_comprehension)
  (array_type)
  (function_item)
  (generator_call)
  (let_expression)
  (predicate)
  (set_comprehension)
] @local.scope

(declaration name: (_) @local.definition)
(enumeration name: (_) @local.definition)
(enumeration_members member: (_) @local.definition)
(type_alias name: (_) @local.definition)
(parameter name: (_) @local.definition)
(function_item captured_annotations: (_) @local.definition)
(predicate captured_annotations: (_) @local.definition)
(named_index name: (_) @local.definition)
(generator name: [(identifier) (quoted_identifier)] @local.definition)
(assignment_generator name: [(identifier) (quoted_identifier)] @local.definition)

(_expression/identifier) @local.reference
(_expression/quoted_identifier) @local.reference
(assignment name: (_) @local.reference)
(indexed_access collection: [(identifier) (quoted_identifier)] @local.reference)
(tuple_access tuple: [(identifier) (quoted_identifier)] @local.reference)
(record_access record: [(identifier) (quoted_identifier)] @local.reference)
