//! Every model in `examples/` reaches its optimum, and has a slip that only mznu notices.

mod support;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use support::{Folder, Outcome};

struct Example {
    name: &'static str,
    solver: &'static str,
    /// The last line of the best solution.
    optimum: &'static str,
    slip: Slip,
}

struct Slip {
    /// Stands once in the model, and once in its erased text.
    right: &'static str,
    wrong: &'static str,
    error: &'static str,
}

const EXAMPLES: &[Example] = &[
    Example {
        name: "dispatch",
        solver: "gecode",
        optimum: "cost: 12140 dollars",
        slip: Slip { right: "supply[p, t] * lasts[t]", wrong: "supply[p, t]", error: r#"but got "MW""# },
    },
    Example {
        name: "heating",
        solver: "coin-bc",
        optimum: "cost: 4.80 euro",
        slip: Slip { right: "heat[t] * step /", wrong: "heat[t] /", error: r#"but got "kW""# },
    },
    Example {
        name: "knapsack",
        solver: "gecode",
        optimum: "value: 3200 dollars",
        slip: Slip {
            right: "loaded[c] * weight[c]",
            wrong: "loaded[c] * value[c]",
            error: r#"expected "kg", but got "dollar""#,
        },
    },
    Example {
        name: "packing",
        solver: "gecode",
        optimum: "length: 26 dm",
        slip: Slip { right: "diffn(x, y, width, height)", wrong: "diffn(x, y, height, width)", error: "unit mismatch" },
    },
    Example {
        name: "production",
        solver: "gecode",
        optimum: "profit: 1940 dollars",
        slip: Slip { right: "needs[p, r] * made[p]", wrong: "made[p]", error: r#"but got "r""# },
    },
    Example {
        name: "routing",
        solver: "gecode",
        optimum: "distance: 81 km",
        slip: Slip { right: "drive(At(before), At(s))", wrong: "road[At(before), At(s)]", error: r#"but got "km""# },
    },
    Example {
        name: "shifts",
        solver: "gecode",
        optimum: "paid: 600 minutes",
        slip: Slip {
            right: "clock_in[w] <= start[j]",
            wrong: "clock_in[w] <= duration[j]",
            error: r#"expected "coord(minute)", but got "minute""#,
        },
    },
];

impl Example {
    fn file(&self, extension: &str) -> String {
        format!("{}.{extension}", self.name)
    }

    fn read(&self, extension: &str) -> String {
        fs::read_to_string(examples().join(self.file(extension))).unwrap()
    }

    #[track_caller]
    fn assert_optimal(&self, outcome: &Outcome) {
        let ending = format!("{}\n----------\n==========\n", self.optimum);
        assert!(outcome.success().ends_with(&ending), "{}: {}", self.name, outcome.stdout);
        assert_eq!(outcome.stderr, "", "{}", self.name);
    }
}

impl Slip {
    #[track_caller]
    fn made_in(&self, model: &str) -> String {
        assert_eq!(model.matches(self.right).count(), 1, "{} in\n{model}", self.right);
        model.replace(self.right, self.wrong)
    }
}

fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")
}

fn names_with_extension(extension: &str) -> BTreeSet<String> {
    let paths = fs::read_dir(examples()).unwrap().map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .map(|path| path.file_stem().unwrap().to_string_lossy().into_owned())
        .collect()
}

#[test]
fn every_model_has_data_and_a_slip() {
    let listed: BTreeSet<String> = EXAMPLES.iter().map(|example| example.name.to_owned()).collect();
    assert_eq!(names_with_extension("mzn"), listed);
    assert_eq!(names_with_extension("dzn"), listed);
}

/// They are run side by side, since a neighbour named like one of MiniZinc's files can draw a warning.
#[test]
fn each_is_solved_from_above_and_from_inside_its_folder() {
    for prefix in ["examples/", ""] {
        let folder = Folder::new();
        let path = |example: &Example, extension| format!("{prefix}{}", example.file(extension));
        for example in EXAMPLES {
            folder.write(&path(example, "mzn"), example.read("mzn"));
            folder.write(&path(example, "dzn"), example.read("dzn"));
        }
        for example in EXAMPLES {
            example.assert_optimal(&folder.mznu(&[
                "--solver",
                example.solver,
                &path(example, "mzn"),
                &path(example, "dzn"),
            ]));
        }
    }
}

#[test]
fn mznu_refuses_each_slip() {
    for example in EXAMPLES {
        let folder = Folder::new()
            .with("slip.mzn", example.slip.made_in(&example.read("mzn")))
            .with("data.dzn", example.read("dzn"));
        let outcome = folder.mznu(&["--solver", example.solver, "slip.mzn", "data.dzn"]);
        assert!(outcome.refusal().contains(example.slip.error), "{}: {}", example.name, outcome.stderr);
        assert_eq!(outcome.stdout, "", "{}", example.name);
    }
}

#[test]
fn minizinc_accepts_each_slip_and_gives_another_answer() {
    for example in EXAMPLES {
        let folder = Folder::new().with("model.mzn", example.read("mzn")).with("data.dzn", example.read("dzn"));
        let erased = folder.mznu(&["erase", "model.mzn"]);
        folder.write("right.mzn", erased.success());
        folder.write("wrong.mzn", example.slip.made_in(erased.success()));
        let [right, wrong] =
            ["right.mzn", "wrong.mzn"].map(|model| folder.minizinc(&["--solver", example.solver, model, "data.dzn"]));
        example.assert_optimal(&right);
        assert_ne!(wrong.success(), right.stdout, "{}", example.name);
    }
}
