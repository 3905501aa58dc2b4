//! The grammar's names for its nodes and their fields, as enums.

macro_rules! named {
    ($(#[$doc:meta])* $enum:ident { $(#[$other_doc:meta])* $other:ident, $($variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $enum {
            $(#[$other_doc])*
            $other,
            $($variant,)*
        }

        impl $enum {
            pub fn named(name: &str) -> Self {
                match name {
                    $($name => Self::$variant,)*
                    _ => Self::$other,
                }
            }
        }
    };
}

named! {
    /// What a node is.
    Kind {
        /// A keyword or a symbol, which is told by its text.
        Token,
        Absent = "absent", AnnotatedExpression = "annotated_expression", Annotation = "annotation",
        AnnotationParameters = "annotation_parameters", Anonymous = "anonymous",
        AnonymousEnumeration = "anonymous_enumeration", AnyType = "any_type",
        ArrayComprehension = "array_comprehension", ArrayLiteral = "array_literal", ArrayLiteral2d = "array_literal_2d",
        ArrayLiteral2dRow = "array_literal_2d_row", ArrayLiteral3d = "array_literal_3d",
        ArrayLiteral3dSlice = "array_literal_3d_slice", ArrayType = "array_type", Assignment = "assignment",
        AssignmentGenerator = "assignment_generator", BacktickIdentifier = "backtick_identifier",
        BooleanLiteral = "boolean_literal", Call = "call", ColumnUnits = "column_units", Constraint = "constraint",
        Coordinate = "coordinate", Declaration = "declaration", DimensionDeclaration = "dimension_declaration",
        Enumeration = "enumeration", EnumerationConstructor = "enumeration_constructor",
        EnumerationMembers = "enumeration_members", FineUnit = "fine_unit", FloatLiteral = "float_literal",
        FunctionItem = "function_item", Generator = "generator", GeneratorCall = "generator_call", Goal = "goal",
        Identifier = "identifier", IfThenElse = "if_then_else", Include = "include", IndexedAccess = "indexed_access",
        InferItem = "infer_item", Infinity = "infinity", InfixOperator = "infix_operator",
        IntegerLiteral = "integer_literal", InversedIdentifier = "inversed_identifier",
        LetExpression = "let_expression", ListType = "list_type", NamedArgument = "named_argument",
        NamedIndex = "named_index", Output = "output", Parameter = "parameter",
        ParenthesisedExpression = "parenthesised_expression", ParenthesisedUnit = "parenthesised_unit",
        PostfixOperator = "postfix_operator", Predicate = "predicate", PrefixOperator = "prefix_operator",
        PrimitiveType = "primitive_type", QuotedIdentifier = "quoted_identifier", RecordAccess = "record_access",
        RecordLiteral = "record_literal", RecordMember = "record_member", RecordType = "record_type",
        RecordTypeField = "record_type_field", ScaledUnit = "scaled_unit", SetComprehension = "set_comprehension",
        SetLiteral = "set_literal", SetType = "set_type", SignedLiteral = "signed_literal", SourceFile = "source_file",
        StringInterpolation = "string_interpolation", StringLiteral = "string_literal", TupleAccess = "tuple_access",
        TupleLiteral = "tuple_literal", TupleType = "tuple_type", TypeAlias = "type_alias", TypeBase = "type_base",
        TypeConcatenation = "type_concatenation", TypeInstEnumId = "type_inst_enum_id", TypeInstId = "type_inst_id",
        UnitDeclaration = "unit_declaration", UnitExpression = "unit_expression", UnitName = "unit_name",
        UnitOperator = "unit_operator", UnitPower = "unit_power",
    }
}

named! {
    /// The field of its parent that a node fills.
    Slot {
        /// It fills none.
        None,
        Annotation = "annotation", Any = "any", Argument = "argument", Body = "body",
        CapturedAnnotations = "captured_annotations", Cardinality = "cardinality", Case = "case",
        Collection = "collection", ColumnIndex = "column_index", Condition = "condition", Default = "default",
        Definition = "definition", Dimension = "dimension", Domain = "domain", Else = "else", Exponent = "exponent",
        Expression = "expression", Factor = "factor", Field = "field", File = "file", Function = "function",
        Generator = "generator", Identifier = "identifier", In = "in", Index = "index", Item = "item",
        Keyword = "keyword", Left = "left", Member = "member", Name = "name", Objective = "objective",
        Operand = "operand", Operator = "operator", Opt = "opt", Origin = "origin", Parameter = "parameter",
        Parameters = "parameters", Record = "record", Result = "result", Right = "right", Row = "row",
        Section = "section", Slice = "slice", Strategy = "strategy", Template = "template", Tuple = "tuple",
        Type = "type", Unit = "unit", Value = "value", VarPar = "var_par", Where = "where",
    }
}
