//! Spells out a parameter file (`.mpc`) as arguments: `{"solver": "cp", "-D": ["a=1", "b=2"]}` is
//! `--solver cp -D a=1 -D b=2`.
//!
//! It is read by recursive descent, since MiniZinc's JSON is not a JSON library's. A key may come twice, commas in a
//! list mean nothing, a string may hold any byte, and `007` and `1.` are numbers.

use std::ffi::OsString;

use crate::source::os_string;

/// What `false` means for the flags that have an opposite.
const OPPOSITES: &[(&str, &str)] = &[
    ("-i", "-n-i"),
    ("--intermediate", "--no-intermediate"),
    ("--intermediate-solutions", "--no-intermediate-solutions"),
    ("--all-satisfaction", "--disable-all-satisfaction"),
];

const MAX_DEPTH: usize = 128;

type Bytes = Vec<u8>;

enum Value {
    Null,
    Bool(bool),
    /// A string or a number.
    Text(Bytes),
    List(Vec<Value>),
    Object(Vec<(Bytes, Value)>),
}

/// `None` unless the file is an object of values that MiniZinc takes.
pub fn args(file: &[u8]) -> Option<Vec<OsString>> {
    let mut parser = Parser { rest: file };
    let Value::Object(members) = parser.value(0)? else { return None };
    if !parser.rest.trim_ascii().is_empty() {
        return None;
    }
    let mut args = Vec::new();
    for (key, value) in members.iter().filter(|(key, _)| !key.starts_with(b"_")) {
        spell(key, value, &mut args)?;
    }
    Some(args.into_iter().map(os_string).collect())
}

fn spell(key: &[u8], value: &Value, args: &mut Vec<Bytes>) -> Option<()> {
    let flag = if key.starts_with(b"-") { key.to_vec() } else { [b"--", key].concat() };
    match value {
        Value::Null => return None,
        Value::Bool(true) => args.push(flag),
        Value::Bool(false) => {
            let opposite = OPPOSITES.iter().find(|(on, _)| on.as_bytes() == flag);
            args.extend(opposite.map(|&(_, off)| off.into()));
        }
        Value::Text(text) => args.extend([flag, text.clone()]),
        Value::List(values) => values.iter().try_for_each(|value| spell(&flag, value, args))?,
        Value::Object(members) => {
            let mut inner = Vec::new();
            members.iter().try_for_each(|(key, value)| spell(key, value, &mut inner))?;
            args.extend([flag, inner.join(&b' ')]);
        }
    }
    Some(())
}

struct Parser<'a> {
    rest: &'a [u8],
}

impl Parser<'_> {
    /// Takes the token if it comes next.
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_ascii_start();
        let after = self.rest.strip_prefix(token.as_bytes());
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn expect(&mut self, token: &str) -> Option<()> {
        self.eat(token).then_some(())
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        if depth > MAX_DEPTH {
            None
        } else if self.eat("{") {
            self.members(depth + 1).map(Value::Object)
        } else if self.eat("[") {
            self.elements(depth + 1).map(Value::List)
        } else if self.eat("\"") {
            self.string().map(Value::Text)
        } else if self.eat("true") {
            Some(Value::Bool(true))
        } else if self.eat("false") {
            Some(Value::Bool(false))
        } else if self.eat("null") {
            Some(Value::Null)
        } else {
            self.number().map(|number| Value::Text(number.into()))
        }
    }

    fn members(&mut self, depth: usize) -> Option<Vec<(Bytes, Value)>> {
        let mut members = Vec::new();
        while !self.eat("}") {
            if !members.is_empty() {
                self.expect(",")?;
            }
            self.expect("\"")?;
            let key = self.string()?;
            self.expect(":")?;
            members.push((key, self.value(depth)?));
        }
        Some(members)
    }

    fn elements(&mut self, depth: usize) -> Option<Vec<Value>> {
        let mut elements = Vec::new();
        while !self.eat("]") {
            if !self.eat(",") {
                elements.push(self.value(depth)?);
            }
        }
        Some(elements)
    }

    /// As MiniZinc prints it: `007` is `7`, and `1e3` is `1000.0`.
    fn number(&mut self) -> Option<String> {
        let length = self.rest.iter().take_while(|byte| b"0123456789+-.eE".contains(byte)).count();
        let text = str::from_utf8(self.rest.split_off(..length)?).ok()?;
        if text.starts_with(['+', '.']) {
            return None;
        }
        match text.parse::<i64>() {
            Ok(integer) => Some(integer.to_string()),
            Err(_) => text.parse::<f64>().ok().map(|float| format!("{float:?}")),
        }
    }

    /// The rest of a string whose opening quote was taken.
    fn string(&mut self) -> Option<Bytes> {
        let mut text = Vec::new();
        loop {
            match *self.rest.split_off_first()? {
                b'"' => return Some(text),
                b'\\' => self.escape(&mut text)?,
                byte => text.push(byte),
            }
        }
    }

    /// An unknown escape stays as it is, which suits the paths of Windows.
    fn escape(&mut self, text: &mut Bytes) -> Option<()> {
        match *self.rest.split_off_first()? {
            b'n' => text.push(b'\n'),
            b't' => text.push(b'\t'),
            b'u' => text.extend(self.code_points()?.bytes()),
            byte @ (b'"' | b'\\' | b'/') => text.push(byte),
            byte => text.extend([b'\\', byte]),
        }
        Some(())
    }

    /// A run of `\uXXXX`, after its first `\u`. Two of them can make one character.
    fn code_points(&mut self) -> Option<String> {
        let mut code_units = Vec::new();
        loop {
            let digits = str::from_utf8(self.rest.split_off(..4)?).ok()?;
            code_units.push(u16::from_str_radix(digits, 16).ok()?);
            match self.rest.strip_prefix(br"\u") {
                Some(after) => self.rest = after,
                None => return String::from_utf16(&code_units).ok(),
            }
        }
    }
}
