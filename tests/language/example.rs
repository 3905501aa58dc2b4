//! Runs the models of a Markdown page. `cases/README.md` describes the format.

use std::fs;
use std::path::Path;

use crate::markdown::{self, Block};
use crate::support::{Folder, Outcome};

const MODEL: &str = "model.mzn";

/// What becomes of a model with errors, once the lines that have one are taken out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remainder {
    /// MiniZinc must accept it. mznu is silent about plain mistakes, so a slip in a case would otherwise pass.
    MustBeAccepted,
    /// It runs only if the page gives its output.
    MayBeIncomplete,
}

/// Fails with everything that is wrong on the page. Gives the number of its models.
pub fn run_page(path: &Path, remainder: Remainder) -> usize {
    let blocks = markdown::blocks(&fs::read_to_string(path).unwrap());
    let (mut companions, mut faults, mut models) = (Vec::new(), Vec::new(), 0);
    for (position, block) in blocks.iter().enumerate() {
        if block.file_name().is_some() {
            companions.push(block);
        } else if block.language() == "minizinc" && !block.has_tag("ignore") && !block.has_tag("twin") {
            let files = companions.drain(..).chain([block]).collect();
            let found = Example { files, model: block, next: blocks.get(position + 1) }.run(remainder);
            faults.extend(found.iter().map(|(line, fault)| format!("{}:{line}: {fault}", path.display())));
            models += 1;
        }
    }
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
    models
}

/// A line of the page, and what is wrong there.
type Fault = (usize, String);

/// An error or a warning, expected or found, at a line of the page.
struct Message {
    line: usize,
    severity: String,
    text: String,
}

struct Example<'a> {
    /// The model and its companions.
    files: Vec<&'a Block>,
    model: &'a Block,
    next: Option<&'a Block>,
}

impl Example<'_> {
    fn run(&self, remainder: Remainder) -> Vec<Fault> {
        let folder = Folder::new();
        self.files.iter().for_each(|file| folder.write(name_of(file), &file.text));
        let check = self.mznu(&folder, &["check", "--json-stream"]);
        if !matches!(check.code(), Some(0 | 1)) || !check.stderr.is_empty() {
            return vec![self.fault("the check failed", &check)];
        }
        let found: Vec<Message> = check.messages().iter().map(|message| self.locate(message)).collect();
        let refused: Vec<usize> = found.iter().filter(|it| it.severity == "error").map(|it| it.line).collect();
        let mut faults = compare_messages(self.expected_messages(), found);
        if check.status.success() != refused.is_empty() {
            faults.push(self.fault("the exit status contradicts the messages", &check));
        }
        faults.extend(self.compare_rendering(&folder));
        faults.extend(self.compare_discovery(&folder));
        faults.extend(self.compare_erasure(&folder));
        faults.extend(self.compare_flatzinc(&folder));
        if self.model.has_tag("check-only") {
            return faults;
        }

        self.files.iter().for_each(|file| folder.write(name_of(file), runnable(file, &refused)));
        let printed = self.printed_lines(&refused);
        if let Some(output) = self.next.filter(|it| it.language() == "output") {
            faults.extend(self.compare_output(&folder, output));
        } else if !printed.is_empty() {
            faults.extend(self.compare_printed(&folder, &printed));
        } else if refused.is_empty() || remainder == Remainder::MustBeAccepted {
            let outcome = self.mznu(&folder, &["--solver", "gecode", "--model-check-only"]);
            faults.extend((!outcome.status.success()).then(|| self.fault("MiniZinc refuses it", &outcome)));
        }
        faults
    }

    fn mznu(&self, folder: &Folder, flags: &[&str]) -> Outcome {
        let data = self.files.iter().map(|file| name_of(file)).filter(|name| name.starts_with("data."));
        folder.mznu(&flags.iter().copied().chain([MODEL]).chain(data).collect::<Vec<_>>())
    }

    fn fault(&self, what: &str, outcome: &Outcome) -> Fault {
        (self.model.line, format!("{what} ({}):\n{}{}", outcome.status, outcome.stdout, outcome.stderr))
    }

    fn locate(&self, message: &serde_json::Value) -> Message {
        let location = &message["location"];
        let path = Path::new(location["filename"].as_str().unwrap());
        let file = self.files.iter().find(|file| path.ends_with(name_of(file))).expect("a file of the example");
        Message {
            line: file.line + usize::try_from(location["firstLine"].as_u64().unwrap()).unwrap(),
            severity: message["type"].as_str().unwrap().to_owned(),
            text: message["message"].as_str().unwrap().to_owned(),
        }
    }

    fn expected_messages(&self) -> Vec<Message> {
        let comments = self.files.iter().flat_map(|file| lines(file)).flat_map(|(text, line)| {
            text.split("% ").skip(1).map(move |comment| (comment.split_once(':').unwrap_or((comment, "")), line))
        });
        comments
            .map(|((severity, text), line)| Message {
                line,
                severity: severity.trim().into(),
                text: text.trim().into(),
            })
            .filter(|message| ["error", "warning"].contains(&message.severity.as_str()))
            .collect()
    }

    fn printed_lines(&self, refused: &[usize]) -> Vec<(usize, &str)> {
        let kept = lines(self.model).filter(|(_, line)| !refused.contains(line));
        kept.filter_map(|(text, line)| Some((line, text.split_once("% prints ")?.1))).collect()
    }

    fn compare_rendering(&self, folder: &Folder) -> Option<Fault> {
        let is_message = |text: &str| text.starts_with("error") || text.starts_with("warning");
        let expected =
            self.next.filter(|it| it.language() == "text" && !it.has_tag("infer") && is_message(&it.text))?;
        let outcome = self.mznu(folder, &["check"]);
        (outcome.stderr.trim_end() != expected.text.trim_end()).then(|| self.fault("it renders otherwise", &outcome))
    }

    fn compare_discovery(&self, folder: &Folder) -> Option<Fault> {
        let expected = self.next.filter(|it| it.has_tag("infer"))?;
        let outcome = self.mznu(folder, &["infer"]);
        let printed = format!("{}{}", outcome.stdout, outcome.stderr);
        (printed.trim_end() != expected.text.trim_end()).then(|| self.fault("it infers otherwise", &outcome))
    }

    fn compare_erasure(&self, folder: &Folder) -> Option<Fault> {
        let outcome = self.model.has_tag("plain").then(|| folder.mznu(&["erase", MODEL]))?;
        (outcome.stdout != self.model.text).then(|| self.fault("it does not erase to itself", &outcome))
    }

    fn compare_flatzinc(&self, folder: &Folder) -> Option<Fault> {
        let twin = self.next.filter(|it| it.has_tag("twin"))?;
        let words = ["--solver", "gecode", "--compile", "--output-fzn-to-stdout", "--no-output-ozn", MODEL];
        let (ours, theirs) = (folder.mznu(&words), Folder::new().with(MODEL, &twin.text).minizinc(&words));
        let is_same = ours.stdout.contains("solve") && renumbered(&ours.stdout) == renumbered(&theirs.stdout);
        (!is_same).then(|| self.fault(&format!("the twin gives\n{}{}but this", theirs.stdout, theirs.stderr), &ours))
    }

    fn compare_output(&self, folder: &Folder, expected: &Block) -> Option<Fault> {
        let outcome = self.mznu(folder, &["--solver", "gecode"]);
        let is_same = [outcome.stdout.trim_end(), solution(&outcome)].contains(&expected.text.trim_end());
        (!is_same || !outcome.status.success()).then(|| self.fault("it prints otherwise", &outcome))
    }

    fn compare_printed(&self, folder: &Folder, expected: &[(usize, &str)]) -> Vec<Fault> {
        let outcome = self.mznu(folder, &["--solver", "gecode"]);
        let got: Vec<&str> = solution(&outcome).lines().collect();
        if !outcome.status.success() || got.len() != expected.len() {
            return vec![self.fault("it prints otherwise", &outcome)];
        }
        let differing = expected.iter().zip(got).filter(|&(&(_, expected), got)| expected != got);
        differing.map(|(&(line, expected), got)| (line, format!("prints {got}, not {expected}"))).collect()
    }
}

fn name_of(file: &Block) -> &str {
    file.file_name().unwrap_or(MODEL)
}

/// Each line with its number on the page.
fn lines(file: &Block) -> impl Iterator<Item = (&str, usize)> {
    file.text.lines().zip(file.line + 1..)
}

/// A file without its refused lines, and with a line break after each value that a comment gives.
fn runnable(file: &Block, refused: &[usize]) -> String {
    let rewrite = |(text, line): (&str, usize)| match text.split_once("% prints ") {
        _ if refused.contains(&line) => "\n".to_owned(),
        Some((code, _)) => format!("{code} output \"\\n\";\n"),
        None => format!("{text}\n"),
    };
    lines(file).map(rewrite).collect()
}

/// The output without the lines that end a solution and a search.
pub fn solution(outcome: &Outcome) -> &str {
    outcome.stdout.trim_end().trim_end_matches("==========").trim_end().trim_end_matches("----------").trim_end()
}

/// FlatZinc whose introduced names are numbered as they appear, since the compiler skips numbers freely.
fn renumbered(flatzinc: &str) -> String {
    let mut seen = Vec::new();
    let mut parts = flatzinc.split("X_INTRODUCED_");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (number, rest) in parts.filter_map(|part| part.split_once('_')) {
        if !seen.contains(&number) {
            seen.push(number);
        }
        text += &format!("X{}{rest}", seen.iter().take_while(|&&it| it != number).count());
    }
    text
}

/// Each comment accounts for one message, so a message that comes twice is a fault.
fn compare_messages(expected: Vec<Message>, mut found: Vec<Message>) -> Vec<Fault> {
    let mut faults = Vec::new();
    for Message { line, severity, text } in expected {
        match found.iter().position(|it| it.line == line && it.severity == severity && it.text.contains(&text)) {
            Some(position) => drop(found.remove(position)),
            None => faults.push((line, format!("missing {severity}: {text}"))),
        }
    }
    faults.extend(found.into_iter().map(|it| (it.line, format!("unexpected {}: {}", it.severity, it.text))));
    faults.sort();
    faults
}
