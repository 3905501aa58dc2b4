; The capture names are Neovim's. The Helix and Emacs set-ups translate them.
; Editors disagree on which of two patterns wins, so no node is captured twice.
; Emacs spells predicates differently, so there are none.

; Units

(unit_name [(identifier) (quoted_identifier)] @type.unit)
(unit_declaration name: (_) @type.unit)
(unit_declaration dimension: (_) @type.dimension)
(dimension_declaration name: (_) @type.dimension)
(named_index name: (_) @label.index)
"coord" @keyword.coordinate
"@" @punctuation.special

; Types

(primitive_type) @type.builtin
(any_type) @type.builtin
(type_base "any" @type.builtin)
(function_item "ann" @type.builtin)
(predicate "ann" @type.builtin)
["array" "list" "record" "set" "tuple"] @type.builtin
[(type_inst_id) (type_inst_enum_id)] @type.parameter
(type_alias name: (_) @type)
(enumeration name: (_) @type)
(enumeration_members member: (_) @constant)
(enumeration_constructor name: (_) @constructor)
(inversed_identifier identifier: (_) @constructor)

; Functions

(function_item name: [(identifier) (quoted_identifier)] @function)
(predicate name: [(identifier) (quoted_identifier)] @function)
(call function: [(identifier) (quoted_identifier)] @function.call)
(generator_call function: [(identifier) (quoted_identifier)] @function.call)
(backtick_identifier) @function.call
(parameter name: (_) @variable.parameter)
(named_argument name: (_) @variable.parameter)
(function_item captured_annotations: (_) @variable.parameter)
(predicate captured_annotations: (_) @variable.parameter)

; Annotations

(annotation name: (_) @attribute)
(annotated_expression annotation: [(identifier) (quoted_identifier)] @attribute)
(declaration annotation: [(identifier) (quoted_identifier)] @attribute)
(enumeration annotation: [(identifier) (quoted_identifier)] @attribute)
(function_item annotation: [(identifier) (quoted_identifier)] @attribute)
(goal annotation: [(identifier) (quoted_identifier)] @attribute)
(parameter annotation: [(identifier) (quoted_identifier)] @attribute)
(predicate annotation: [(identifier) (quoted_identifier)] @attribute)
(record_type_field annotation: [(identifier) (quoted_identifier)] @attribute)
(type_alias annotation: [(identifier) (quoted_identifier)] @attribute)

; Variables and fields

(_expression/identifier) @variable
(_expression/quoted_identifier) @variable
(assignment name: (_) @variable)
(declaration name: (_) @variable)
(generator name: [(identifier) (quoted_identifier)] @variable)
(assignment_generator name: [(identifier) (quoted_identifier)] @variable)
(indexed_access collection: [(identifier) (quoted_identifier)] @variable)
(tuple_access tuple: [(identifier) (quoted_identifier)] @variable)
(record_access record: [(identifier) (quoted_identifier)] @variable)
(record_access field: (_) @variable.member)
(record_member name: (_) @variable.member)
(record_type_field name: (_) @variable.member)

; Literals

(integer_literal) @number
(float_literal) @number.float
(boolean_literal) @boolean
[(absent) (anonymous) (infinity)] @constant.builtin

; A string is captured piece by piece, so that interpolated code does not take its colour.
["\"" (string_characters)] @string
(escape_sequence) @string.escape

[(line_comment) (block_comment)] @comment
(doc_comment) @comment.documentation

; Keywords

["constraint" "let" "maximize" "minimize" "of" "output" "satisfy" "solve" "where"] @keyword
["annotation" "function" "predicate" "test"] @keyword.function
["enum" "from" "infer" "type" "unit"] @keyword.type
["opt" "par" "var"] @keyword.modifier
["if" "then" "elseif" "else" "endif"] @keyword.conditional
"include" @keyword.import

[
  "default" "diff" "div" "in" "intersect" "mod" "not" "subset" "superset" "symdiff" "union" "xor" "~div"
] @keyword.operator

; Symbols

[
  "<->" "->" "<-" "\\/" "/\\" "↔" "→" "←" "∨" "∧" "¬"
  "=" "==" "!=" "<" "<=" ">" ">=" "~=" "~!=" "≠" "≤" "≥"
  ".." "..<" "<.." "<..<" "∈" "⊆" "⊇" "∪" "∩"
  "+" "-" "*" "/" "^" "^-1" "⁻¹" "~+" "~-" "~*" "~/" "++" "::"
] @operator

["," "." ":" ";" "|"] @punctuation.delimiter
["(" ")" "\\(" "[" "]" "[|" "|]" "{" "}"] @punctuation.bracket
