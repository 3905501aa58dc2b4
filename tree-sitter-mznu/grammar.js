/**
 * @file MiniZinc up to 2.10, with unit types.
 * @license MIT
 *
 * The grammar accepts all that MiniZinc does and a little more, such as chained comparisons: MiniZinc
 * reports those itself.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

/** The compiler's levels, loosest first, and then `@`. */
const PREC = {
  let: -1,
  equivalence: 1,
  implication: 2,
  disjunction: 3,
  conjunction: 4,
  comparison: 5,
  membership: 6,
  union: 7,
  intersection: 8,
  range: 9,
  sum: 10,
  product: 11,
  power: 12,
  not: 13,
  concatenation: 14,
  default: 15,
  backticks: 16,
  annotation: 17,
  unit: 18,
  access: 19,
};

const RANGES = ["..", "..<", "<..", "<..<"];

/** @type {[number, string[]][]} */
const INFIX = [
  [PREC.equivalence, ["<->", "↔"]],
  [PREC.implication, ["->", "→", "<-", "←"]],
  [PREC.disjunction, ["\\/", "∨", "xor"]],
  [PREC.conjunction, ["/\\", "∧"]],
  [PREC.comparison, ["=", "==", "!=", "≠", "<", "<=", "≤", ">", ">=", "≥", "~=", "~!="]],
  [PREC.membership, ["in", "∈", "subset", "⊆", "superset", "⊇"]],
  [PREC.union, ["union", "∪", "diff", "symdiff"]],
  [PREC.intersection, ["intersect", "∩"]],
  [PREC.range, RANGES],
  [PREC.sum, ["+", "-", "~+", "~-"]],
  [PREC.product, ["*", "/", "div", "mod", "~*", "~/", "~div"]],
  [PREC.power, ["^"]],
  [PREC.concatenation, ["++"]],
  [PREC.default, ["default"]],
];

const NAME = /_?[A-Za-z][A-Za-z0-9_]*/;
const EQUALS = choice("=", "==");
const IN = choice("in", "∈");
const INVERSE = choice("^-1", "⁻¹");

/** @type {(words: string[]) => RuleOrLiteral} */
const oneOf = (words) => (words.length === 1 ? words[0] : choice(...words));

/** @type {(rule: RuleOrLiteral, separator?: RuleOrLiteral) => Rule} */
const separated = (rule, separator = ",") => seq(rule, repeat(seq(separator, rule)));

/**
 * One or more, with an optional last separator.
 * @type {(rule: RuleOrLiteral, separator?: RuleOrLiteral) => Rule}
 */
const list1 = (rule, separator = ",") => seq(separated(rule, separator), optional(separator));

/** @type {(rule: RuleOrLiteral, separator?: RuleOrLiteral) => Rule} */
const list = (rule, separator = ",") => optional(list1(rule, separator));

/** @type {(name: string, rule: RuleOrLiteral) => Rule} */
const definedAs = (name, rule) => optional(seq(EQUALS, field(name, rule)));

module.exports = grammar({
  name: "mznu",

  word: ($) => $.identifier,

  extras: ($) => [/[ \t\r\n\f]/, $.line_comment, $.block_comment, $.doc_comment],

  supertypes: ($) => [$._item, $._expression, $._type, $._unit],

  inline: ($) => [$._name, $._atom, $._function_name, $._string, $._arguments],

  conflicts: ($) => [
    // `f(i in S)` is a generator only if a second `(` follows.
    [$._expression, $._generator_name],
    // `A ++` may go on with a set or with a type.
    [$.type_base, $.infix_operator],
    // `(1/` may open the unit `(1/sec)` or the factor `(1/60)`.
    [$._arithmetic, $._unit_product],
  ],

  rules: {
    source_file: ($) => list(field("item", $._item), ";"),

    // Items

    _item: ($) =>
      choice(
        $.annotation,
        $.assignment,
        $.constraint,
        $.declaration,
        $.dimension_declaration,
        $.enumeration,
        $.function_item,
        $.goal,
        $.include,
        $.infer_item,
        $.output,
        $.predicate,
        $.type_alias,
        $.unit_declaration,
      ),

    include: ($) => seq("include", field("file", $.string_literal)),

    assignment: ($) => prec(1, seq(field("name", $._name), EQUALS, field("definition", $._expression))),

    declaration: ($) =>
      seq(
        field("type", $._type),
        ":",
        field("name", $._name),
        optional($._annotations),
        definedAs("definition", $._expression),
      ),

    constraint: ($) =>
      seq("constraint", optional(seq("::", field("annotation", $._string))), field("expression", $._expression)),

    goal: ($) =>
      seq(
        "solve",
        optional($._annotations),
        choice(
          field("strategy", "satisfy"),
          seq(field("strategy", choice("minimize", "maximize")), field("objective", $._expression)),
        ),
      ),

    output: ($) =>
      seq(
        "output",
        optional(seq("::", field("section", choice($._string, $.call, $.parenthesised_expression)))),
        field("expression", $._expression),
      ),

    type_alias: ($) => seq("type", field("name", $._name), optional($._annotations), EQUALS, field("type", $._type)),

    function_item: ($) =>
      choice(
        seq(
          "function",
          field("type", $._type),
          ":",
          field("name", $._function_name),
          optional($._parameters),
          optional($._function_end),
        ),
        seq(field("type", $._type), ":", field("name", $._function_name), $._parameters, optional($._function_end)),
      ),

    predicate: ($) =>
      seq(
        field("type", choice("predicate", "test")),
        field("name", $._function_name),
        optional($._parameters),
        optional($._function_end),
      ),

    _function_name: ($) => choice($._name, $.inversed_identifier),

    _function_end: ($) =>
      choice(
        seq($._captured_annotations, optional($._annotations), definedAs("body", $._expression)),
        seq($._annotations, definedAs("body", $._expression)),
        seq(EQUALS, field("body", $._expression)),
      ),

    _captured_annotations: ($) => seq("ann", ":", field("captured_annotations", $._name)),

    annotation: ($) =>
      seq(
        "annotation",
        field("name", $._name),
        optional(field("parameters", $.annotation_parameters)),
        definedAs("body", $._expression),
      ),

    annotation_parameters: ($) => $._parameters,

    _parameters: ($) => seq("(", list(field("parameter", $.parameter)), ")"),

    parameter: ($) =>
      seq(
        field("type", $._type),
        optional(seq(":", field("name", $._name), optional($._annotations), definedAs("default", $._expression))),
      ),

    enumeration: ($) =>
      seq(
        "enum",
        field("name", $._name),
        optional($._annotations),
        optional(seq(EQUALS, separated(field("case", $._enumeration_case), "++"))),
      ),

    _enumeration_case: ($) => choice($.enumeration_members, $.enumeration_constructor, $.anonymous_enumeration),

    enumeration_members: ($) => seq("{", list(field("member", $._name)), "}"),

    enumeration_constructor: ($) => seq(field("name", $._name), "(", list1(field("parameter", $._expression)), ")"),

    anonymous_enumeration: ($) => seq(field("name", $.anonymous), "(", list1(field("parameter", $._expression)), ")"),

    _annotations: ($) => repeat1(seq("::", field("annotation", $._annotation))),

    // No operator, so that `:: a = 1` ends before the `=`.
    _annotation: ($) => choice($._atom, $.let_expression, alias("output", $.identifier)),

    // Units

    infer_item: () => seq("unit", "infer"),

    dimension_declaration: ($) => seq("unit", "type", field("name", $._name), definedAs("definition", $._unit_product)),

    unit_declaration: ($) =>
      seq(
        "unit",
        field("dimension", choice($._name, alias("infer", $.identifier))),
        ":",
        field("name", $._name),
        optional(seq(EQUALS, field("definition", choice($.scaled_unit, $._unit_product)), optional($._origin))),
      ),

    _origin: ($) => seq("from", field("origin", $._expression)),

    scaled_unit: ($) =>
      seq(field("factor", choice($._signed_number, $._parenthesised_factor)), "@", field("unit", $._unit_product)),

    // Arithmetic on literals, as in `(5/9)@kelvin`. It gives the nodes of an expression.
    _arithmetic: ($) =>
      choice(
        $.integer_literal,
        $.float_literal,
        $._parenthesised_factor,
        alias($._arithmetic_infix, $.infix_operator),
        alias($._arithmetic_prefix, $.prefix_operator),
      ),

    _parenthesised_factor: ($) => alias($._arithmetic_group, $.parenthesised_expression),

    _arithmetic_group: ($) => seq("(", field("expression", $._arithmetic), ")"),

    _arithmetic_infix: ($) => {
      /** @type {(level: number, operators: string[]) => Rule} */
      const infix = (level, operators) =>
        prec.left(
          level,
          seq(field("left", $._arithmetic), field("operator", oneOf(operators)), field("right", $._arithmetic)),
        );
      return choice(infix(PREC.sum, ["+", "-"]), infix(PREC.product, ["*", "/"]), infix(PREC.power, ["^"]));
    },

    _arithmetic_prefix: ($) =>
      prec.left(PREC.product, seq(field("operator", choice("+", "-")), field("operand", $._arithmetic))),

    _signed_number: ($) => choice($.integer_literal, $.float_literal, $.signed_literal),

    signed_literal: ($) => seq(choice("-", "+"), choice($.integer_literal, $.float_literal)),

    // What may follow `@`.
    _unit: ($) => choice($.unit_name, $.type_inst_id, $.type_inst_enum_id, $.coordinate, $.parenthesised_unit),

    // One unit for each column of a table.
    column_units: ($) => seq("[", list1(field("unit", $._unit_product)), "]"),

    unit_name: ($) => choice($._name, alias("coord", $.identifier)),

    coordinate: ($) => prec(1, seq("coord", "(", field("unit", $._unit_product), ")")),

    parenthesised_unit: ($) => seq("(", field("unit", $._unit_product), ")"),

    _unit_product: ($) => choice($._unit, $.unit_operator, $.unit_power, $.integer_literal, $.fine_unit),

    unit_operator: ($) =>
      prec.left(
        PREC.product,
        seq(field("left", $._unit_product), field("operator", choice("*", "/")), field("right", $._unit_product)),
      ),

    unit_power: ($) =>
      prec.left(
        PREC.power,
        seq(
          field("unit", $._unit_product),
          choice(
            seq("^", field("exponent", $._signed_number)),
            seq("^", "(", field("exponent", $._signed_number), ")"),
            field("exponent", "⁻¹"),
          ),
        ),
      ),

    // An enum-valued expression as a unit: `best[i]`, `job.kind`, `next(p)`.
    fine_unit: ($) => $._fine_access,

    _fine_access: ($) =>
      choice(
        alias($._fine_lookup, $.indexed_access),
        alias($._fine_tuple_field, $.tuple_access),
        alias($._fine_record_field, $.record_access),
        alias($._fine_call, $.call),
      ),

    _fine_call: ($) => seq(field("function", $._name), $._arguments),

    _fine_lookup: ($) => seq(field("collection", choice($._name, $._fine_access)), $._indices),

    _fine_tuple_field: ($) =>
      seq(field("tuple", choice($._name, $._fine_access)), ".", field("field", $.integer_literal)),

    _fine_record_field: ($) => seq(field("record", choice($._name, $._fine_access)), ".", field("field", $._name)),

    // Types

    _type: ($) =>
      choice(
        $.any_type,
        $.array_type,
        $.list_type,
        $.record_type,
        $.set_type,
        $.tuple_type,
        $.type_base,
        $.type_concatenation,
      ),

    any_type: () => "any",

    array_type: ($) =>
      prec.right(
        seq("array", "[", list1(field("dimension", choice($._type, $.named_index))), "]", "of", field("type", $._type)),
      ),

    named_index: ($) =>
      prec(1, seq(field("name", $._name), field("keyword", choice("of", IN)), field("type", $._type))),

    list_type: ($) => prec.right(seq("list", "of", field("type", $._type))),

    set_type: ($) =>
      prec.right(
        seq(
          ...qualifiers(),
          "set",
          optional(seq("(", field("cardinality", $._expression), ")")),
          "of",
          field("type", $._type),
        ),
      ),

    tuple_type: ($) => seq(...qualifiers(), "tuple", "(", list1(field("field", $._type)), ")"),

    record_type: ($) => seq(...qualifiers(), "record", "(", list1(field("field", $.record_type_field)), ")"),

    record_type_field: ($) => seq(field("type", $._type), ":", field("name", $._name), optional($._annotations)),

    type_concatenation: ($) =>
      prec.dynamic(1, prec.left(PREC.concatenation, seq(field("left", $._type), "++", field("right", $._type)))),

    type_base: ($) =>
      choice(
        seq(...qualifiers(), field("domain", choice($.primitive_type, $.type_inst_id, $.type_inst_enum_id))),
        // After a type name no operator can follow, so `int@km/hour` parses and gets a helpful error.
        prec.right(
          seq(
            ...qualifiers(),
            field("domain", $.primitive_type),
            "@",
            field("unit", choice($._unit_product, $.column_units)),
          ),
        ),
        prec(PREC.concatenation, seq(...qualifiers(), field("domain", $._expression))),
        seq(field("any", "any"), field("domain", choice($.type_inst_id, $.type_inst_enum_id))),
      ),

    primitive_type: () => choice("ann", "bool", "float", "int", "string"),

    type_inst_id: () => /\$[A-Za-z][A-Za-z0-9_]*/,

    type_inst_enum_id: () => /\$\$[A-Za-z][A-Za-z0-9_]*/,

    // Expressions

    _expression: ($) =>
      choice(
        $._atom,
        $.annotated_expression,
        $.infix_operator,
        $.let_expression,
        $.postfix_operator,
        $.prefix_operator,
        $.unit_expression,
      ),

    _atom: ($) =>
      choice(
        $._name,
        $._string,
        $.absent,
        $.anonymous,
        $.array_comprehension,
        $.array_literal,
        $.array_literal_2d,
        $.array_literal_3d,
        $.boolean_literal,
        $.call,
        $.float_literal,
        $.generator_call,
        $.if_then_else,
        $.indexed_access,
        $.infinity,
        $.integer_literal,
        $.inversed_identifier,
        $.parenthesised_expression,
        $.record_access,
        $.record_literal,
        $.set_comprehension,
        $.set_literal,
        $.tuple_access,
        $.tuple_literal,
      ),

    unit_expression: ($) =>
      prec(PREC.unit, seq(field("expression", $._expression), "@", field("unit", choice($._unit, $.column_units)))),

    annotated_expression: ($) =>
      prec.left(PREC.annotation, seq(field("expression", $._expression), "::", field("annotation", $._annotation))),

    infix_operator: ($) => {
      /** @type {(operator: RuleOrLiteral) => Rule} */
      const infix = (operator) =>
        seq(field("left", $._expression), field("operator", operator), field("right", $._expression));
      return choice(
        ...INFIX.map(([level, operators]) => prec.left(level, infix(oneOf(operators)))),
        prec.left(PREC.backticks, infix($.backtick_identifier)),
      );
    },

    prefix_operator: ($) => {
      /** @type {(level: number, operators: string[]) => Rule} */
      const prefix = (level, operators) =>
        prec.left(level, seq(field("operator", choice(...operators)), field("operand", $._expression)));
      return choice(prefix(PREC.range, RANGES), prefix(PREC.product, ["+", "-"]), prefix(PREC.not, ["not", "¬"]));
    },

    postfix_operator: ($) =>
      choice(
        prec.right(PREC.range, seq(field("operand", $._expression), field("operator", choice(...RANGES)))),
        prec(PREC.unit, seq(field("operand", $._expression), field("operator", INVERSE))),
      ),

    parenthesised_expression: ($) => seq("(", field("expression", $._expression), ")"),

    call: ($) => seq(field("function", choice($._function_name, $.anonymous)), $._arguments),

    _arguments: ($) => seq("(", list(field("argument", choice($._expression, $.named_argument))), ")"),

    named_argument: ($) => seq(field("name", $._name), ":", field("value", $._expression)),

    generator_call: ($) =>
      prec.dynamic(
        1,
        seq(field("function", $._function_name), "(", $._generators, ")", "(", field("template", $._expression), ")"),
      ),

    _generators: ($) => list1(field("generator", choice($.generator, $.assignment_generator))),

    generator: ($) => seq($._iteration, optional($._where)),

    assignment_generator: ($) => seq($._binding, optional($._where)),

    // MiniZinc reads a call's generators as expressions first, so they may be in parentheses.
    _iteration: ($) =>
      choice(seq(list1($._generator_name), IN, field("collection", $._expression)), seq("(", $._iteration, ")")),

    _binding: ($) => choice(seq($._generator_name, EQUALS, field("value", $._expression)), seq("(", $._binding, ")")),

    _generator_name: ($) => choice(field("name", choice($._name, $.anonymous)), seq("(", $._generator_name, ")")),

    _where: ($) => seq("where", field("where", $._expression)),

    indexed_access: ($) => prec(PREC.access, seq(field("collection", $._atom), $._indices)),

    _indices: ($) => seq("[", list1(field("index", choice($._expression, ...RANGES))), "]"),

    tuple_access: ($) => prec(PREC.access, seq(field("tuple", $._atom), ".", field("field", $.integer_literal))),

    record_access: ($) => prec(PREC.access, seq(field("record", $._atom), ".", field("field", $._name))),

    if_then_else: ($) =>
      seq(
        "if",
        separated(seq(field("condition", $._expression), "then", field("result", $._expression)), "elseif"),
        optional(seq("else", field("else", $._expression))),
        "endif",
      ),

    let_expression: ($) =>
      prec.right(
        PREC.let,
        seq(
          field("let", "let"),
          "{",
          list(field("item", choice($.declaration, $.constraint)), choice(",", ";")),
          "}",
          IN,
          field("in", $._expression),
        ),
      ),

    // Containers

    array_literal: ($) => seq("[", list(field("member", $.array_literal_member)), "]"),

    array_literal_member: ($) => seq(optional($._index), field("value", $._expression)),

    _index: ($) => seq(field("index", $._expression), ":"),

    array_literal_2d: ($) =>
      seq(
        "[|",
        choice(
          seq($._column_indices, optional(seq("|", list(field("row", $.array_literal_2d_row), "|")))),
          list(field("row", $.array_literal_2d_row), "|"),
        ),
        "|]",
      ),

    _column_indices: ($) => seq(field("column_index", $._expression), ":", optional($._column_indices)),

    array_literal_2d_row: ($) =>
      seq(optional(seq(field("index", $._expression), ":")), list1(field("member", $._expression))),

    array_literal_3d: ($) => seq("[|", list1(field("slice", $.array_literal_3d_slice)), "|]"),

    array_literal_3d_slice: ($) => seq("|", optional(separated(field("row", $.array_literal_2d_row), "|")), "|"),

    array_comprehension: ($) => seq("[", optional($._index), field("template", $._expression), "|", $._generators, "]"),

    set_literal: ($) => seq("{", list(field("member", $._expression)), "}"),

    set_comprehension: ($) => seq("{", field("template", $._expression), "|", $._generators, "}"),

    tuple_literal: ($) => seq("(", field("member", $._expression), ",", list(field("member", $._expression)), ")"),

    record_literal: ($) => seq("(", list1(field("member", $.record_member)), ")"),

    record_member: ($) => seq(field("name", $._name), ":", field("value", $._expression)),

    // Strings

    _string: ($) => choice($.string_literal, $.string_interpolation),

    string_literal: ($) => seq('"', repeat($._string_content), token.immediate('"')),

    string_interpolation: ($) =>
      seq(
        '"',
        repeat($._string_content),
        $._interpolated,
        repeat(choice($._string_content, $._interpolated)),
        token.immediate('"'),
      ),

    _string_content: ($) => field("content", choice($.string_characters, $.escape_sequence)),

    // Before 2.9.1, `"\(a, b)"` was allowed.
    _interpolated: ($) => seq(token.immediate("\\("), list1(field("item", $._expression)), ")"),

    string_characters: () => token.immediate(prec(1, /[^"\\\n]+/)),

    escape_sequence: () => token.immediate(/\\([nt\\"']|x[0-9A-Fa-f]{1,2}|[0-7]{1,3})/),

    // Leaves

    _name: ($) => choice($.identifier, $.quoted_identifier, alias(choice("unit", "∀", "∃"), $.identifier)),

    identifier: () => NAME,

    quoted_identifier: () => /'[^'\r\n]*'/,

    inversed_identifier: ($) => prec(PREC.access, seq(field("identifier", $._name), INVERSE)),

    backtick_identifier: () => token(seq("`", NAME, "`")),

    integer_literal: () => /[0-9]+|0[xX][0-9A-Fa-f]+|0o[0-7]+/,

    float_literal: () =>
      token(
        choice(
          /[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?/,
          /[0-9]+[eE][-+]?[0-9]+/,
          /0[xX]([0-9A-Fa-f]*\.[0-9A-Fa-f]+|[0-9A-Fa-f]+\.?)[pP][-+]?[0-9]+/,
        ),
      ),

    boolean_literal: () => choice("true", "false"),

    infinity: () => choice("infinity", "∞"),

    absent: () => "<>",

    anonymous: () => "_",

    line_comment: () => /%[^\n]*/,

    // Either comment may run to the end of the file, and `/**/` opens a doc comment without closing it.
    block_comment: () => /\/\*([^*]([^*]|\*+[^*/])*(\*+\/?)?)?/,

    doc_comment: () => /\/\*\*([^*]|\*+[^*/])*(\*+\/?)?/,
  },
});

/** @returns {Rule[]} The `var opt` that may open a type. */
function qualifiers() {
  return [optional(field("var_par", choice("var", "par"))), optional(field("opt", "opt"))];
}
