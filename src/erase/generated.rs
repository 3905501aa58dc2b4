//! The functions that conversions call, as MiniZinc source.
//!
//! Each comes in overloads for fixed, `var` and optional operands, so MiniZinc picks the right one, evaluates
//! the operand once, and keeps linear terms linear. All of it needs only MiniZinc 2.6.

use std::fmt::Write;

use crate::check::conversion::Scale;
use crate::typing::Rounding;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Generated {
    Number(Scaling),
    /// The same for each member of an array, which keeps its index sets.
    Array(Scaling),
    /// The one-argument `global_cardinality`.
    Cardinality,
}

/// `(up * e + plus) / down`
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scaling {
    up: i128,
    plus: i128,
    down: i128,
    /// `None` is for an int whose result is whole.
    rounding: Option<Rounding>,
    takes_floats: bool,
}

impl Scaling {
    /// The checker has refused any scale without terms.
    pub fn of(scale: Scale) -> Self {
        let [up, plus, down] = scale.terms().unwrap_or([1, 0, 1]);
        let is_whole = down == 1 && scale.operand_is_int && !scale.gives_float();
        Self { up, plus, down, rounding: scale.rounding.filter(|_| !is_whole), takes_floats: !scale.operand_is_int }
    }

    /// The scaled value of an int literal, if it is an int that MiniZinc can read.
    pub fn fold(self, value: u64) -> Option<i64> {
        let scaled = i128::from(value).checked_mul(self.up).filter(|_| self.rounding.is_none() && self.plus == 0)?;
        scaled.try_into().ok()
    }

    fn name(self) -> String {
        let Self { up, plus, down, .. } = self;
        let parts = [
            self.rounding.map(|rounding| rounding.name().to_owned()),
            (up != 1 || down == 1).then(|| format!("times_{up}")),
            (plus != 0).then(|| format!("{}_{}", if plus > 0 { "plus" } else { "minus" }, plus.abs())),
            (down != 1).then(|| format!("over_{down}")),
            self.takes_floats.then(|| "f".to_owned()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("_")
    }

    /// ` + 32`, or nothing. `point` makes it a float.
    fn addend(self, point: &str) -> String {
        match self.plus {
            0 => String::new(),
            plus => format!(" {} {}{point}", if plus > 0 { '+' } else { '-' }, plus.abs()),
        }
    }

    /// `up * e + plus`, in ints.
    fn dividend(self) -> String {
        let product = if self.up == 1 { "e".to_owned() } else { format!("{} * e", self.up) };
        product + &self.addend("")
    }

    fn in_floats(self) -> String {
        let (dividend, down) = (format!("e * {}.0{}", self.up, self.addend(".0")), self.down);
        match (self.plus, down) {
            (_, 1) => dividend,
            (0, _) => format!("{dividend} / {down}.0"),
            _ => format!("({dividend}) / {down}.0"),
        }
    }

    /// Each operand type with its result type.
    fn types(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let result = move |operand| match self.rounding {
            None => operand,
            Some(Rounding::Float) => "float",
            Some(_) => "int",
        };
        ["int", "float"]
            .into_iter()
            .take(if self.takes_floats { 2 } else { 1 })
            .map(move |operand| (operand, result(operand)))
    }

    fn body(self, operand: &str, is_var: bool, name: &str) -> String {
        let as_float = self.in_floats();
        let body = match (self.rounding, operand) {
            (None, "int") => self.dividend(),
            (None | Some(Rounding::Float), _) => as_float,
            (Some(rounding), "float") => format!("{}({as_float})", rounding.name()),
            (Some(rounding), _) if is_var => self.rounded_decision(rounding),
            (Some(rounding), _) => self.rounded_parameter(rounding, name),
        };
        // MiniZinc refuses arithmetic on infinity.
        let keeps_infinity = !is_var && (operand == "int" || self.rounding.is_none_or(|it| it == Rounding::Float));
        if keeps_infinity { format!("if e = infinity \\/ e = -infinity then e else {body} endif") } else { body }
    }

    /// `div` truncates, and `mod` has the sign of the dividend.
    fn rounded_decision(self, rounding: Rounding) -> String {
        let down = self.down;
        let exact = format!("n div {down}{}", self.correction(rounding, &format!("n mod {down}")));
        let shortcut = match rounding {
            Rounding::Floor => format!("n div {down}"),
            Rounding::Ceil => format!("(n + {}) div {down}", down - 1),
            _ => format!("(n + {}) div {down}", down / 2),
        };
        let scaled = self.dividend();
        // The shortcut saves constraints. It must not carry the dividend past 32 bits.
        let limit = i128::from(i32::MAX - 1) - down;
        format!(
            "let {{ var int: n = {scaled} }} in if has_bounds(n) /\\ lb(n) >= 0 /\\ ub(n) <= {limit} then {shortcut} else {exact} endif"
        )
    }

    /// Dividing first keeps every step within 64 bits whenever the result is.
    fn rounded_parameter(self, rounding: Rounding, name: &str) -> String {
        let Self { up, down, .. } = self;
        let whole = if up == 1 { format!("e div {down}") } else { format!("{up} * (e div {down})") };
        if self.plus != 0 {
            let correction = self.correction(rounding, &format!("n mod {down}"));
            format!("let {{ int: n = {} }} in n div {down}{correction}", self.dividend())
        } else if up == 1 {
            format!("{whole}{}", self.correction(rounding, &format!("e mod {down}")))
        } else if !self.needs_long_division() {
            let correction = self.correction(rounding, &format!("n mod {down}"));
            format!("let {{ int: n = {up} * (e mod {down}) }} in {whole} + n div {down}{correction}")
        } else {
            let correction = self.correction(rounding, "s * n[2]");
            let parts = format!(
                "int: s = if e < 0 then -1 else 1 endif; array[int] of int: n = {name}_long(s * (e mod {down}), {up})"
            );
            format!("let {{ {parts} }} in {whole} + s * n[1]{correction}")
        }
    }

    fn correction(self, rounding: Rounding, remainder: &str) -> String {
        let half = self.down / 2 + self.down % 2;
        match rounding {
            Rounding::Floor => format!(" - bool2int({remainder} < 0)"),
            Rounding::Ceil => format!(" + bool2int({remainder} > 0)"),
            _ => format!(" + bool2int({remainder} >= {half}) - bool2int({remainder} <= -{half})"),
        }
    }

    fn needs_long_division(self) -> bool {
        let fits_64_bits = self.up.checked_mul(self.down).is_some_and(|product| i64::try_from(product).is_ok());
        !fits_64_bits && self.rounding.is_some_and(|rounding| rounding != Rounding::Float)
    }

    /// The quotient and remainder of `r * k` by `down`, for `0 <= r < down`, one bit of `k` at a time.
    fn long_division(self, name: &str) -> String {
        let down = self.down;
        format!(
            "function array[int] of int: {name}_long(int: r, int: k) = if k = 0 then [0, 0] else let {{ \
             array[int] of int: h = {name}_long(r, k div 2); int: a = r * (k mod 2); \
             int: c = bool2int(h[2] >= {down} - h[2]); int: d = h[2] - c * {down} + h[2]; int: b = bool2int(d >= {down} - a) \
             }} in [2 * h[1] + c + b, d - b * {down} + a] endif;\n"
        )
    }
}

impl Generated {
    pub fn name(self, prefix: &str) -> String {
        match self {
            Self::Number(scaling) => format!("{prefix}{}", scaling.name()),
            Self::Array(scaling) => format!("{prefix}each_{}", scaling.name()),
            Self::Cardinality => format!("{prefix}cardinality"),
        }
    }

    pub fn definition(self, prefix: &str) -> String {
        let name = self.name(prefix);
        match self {
            Self::Number(scaling) => {
                let long_division = scaling.needs_long_division().then(|| scaling.long_division(&name));
                long_division.unwrap_or_default()
                    + &overloads(scaling, |inst, operand, result| {
                        // `1000 * <>` is 1000, and an absent int must never be coerced to a float.
                        let body = match inst.contains("opt") {
                            true => format!("if occurs(e) then {name}(deopt(e)) else <> endif"),
                            false => scaling.body(operand, !inst.is_empty(), &name),
                        };
                        format!("{inst}{result}: {name}({inst}{operand}: e) = {body}")
                    })
            }
            Self::Array(scaling) => overloads(scaling, |inst, operand, result| {
                let body = format!("arrayXd(a, [{}(e) | e in array1d(a)])", Self::Number(scaling).name(prefix));
                format!("array[$X] of {inst}{result}: {name}(array[$X] of {inst}{operand}: a) = {body}")
            }),
            Self::Cardinality => format!(
                "include \"global_cardinality.mzn\";\n\
                 function array[$$E] of int: {name}(array[$X] of $$E: x) = \
                 array1d(enum_of(x), [count(v in array1d(x))(v = e) | e in enum_of(x)]);\n\
                 function array[$$E] of var int: {name}(array[$X] of var $$E: x) :: promise_total = let {{ \
                 array[1..card(enum_of(x))] of var 0..length(x): n; \
                 constraint global_cardinality(array1d(x), [e | e in enum_of(x)], n) }} in array1d(enum_of(x), n);\n"
            ),
        }
    }
}

fn overloads(scaling: Scaling, define: impl Fn(&str, &str, &str) -> String) -> String {
    let mut text = String::new();
    for (operand, result) in scaling.types() {
        for inst in ["", "var ", "opt ", "var opt "] {
            let _ = writeln!(text, "function {};", define(inst, operand, result));
        }
    }
    text
}
