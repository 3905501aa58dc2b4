//! Each kind of message, as a modeller sees it: the source, and then what `mznu check` prints.
//! Every fix that a message offers must leave a model without errors.

use crate::support::{Folder, MZNU, run};

/// The first file is the model.
fn report(files: &[(&str, &str)]) -> String {
    let folder = files.iter().fold(Folder::new(), |folder, (name, text)| folder.with(name, text));
    let words: Vec<&str> = ["check"].into_iter().chain(files.iter().map(|&(name, _)| name)).collect();
    let outcome = folder.mznu(&words);
    assert!(!outcome.stderr.is_empty(), "there is no message");
    let sources: String = files.iter().flat_map(|&(name, text)| ["----- ", name, "\n", text, "\n"]).collect();
    format!("{sources}----- {}\n{}", outcome.code().map_or("signal".into(), |it| format!("exit {it}")), outcome.stderr)
}

/// The model after each fix that the report shows as a changed line.
fn repaired_models(model: &str, report: &str) -> Vec<String> {
    let repair = |help: &str| {
        let mut lines: Vec<&str> = model.lines().collect();
        for row in help.lines() {
            let Some((number, rest)) = row.trim_start().split_once(' ') else { continue };
            if let (Ok(number), Some(text)) = (number.parse::<usize>(), rest.strip_prefix(['|', '+'])) {
                lines[number - 1] = text;
            }
        }
        lines.join("\n")
    };
    report.split("\nhelp: ").skip(1).map(repair).collect()
}

#[track_caller]
fn assert_fixes_work(model: &str, report: &str) {
    for repaired in repaired_models(model, report) {
        let outcome = Folder::new().with("model.mzn", &repaired).mznu(&["check", "model.mzn"]);
        assert!(outcome.status.success(), "a fix leaves an error:\n{repaired}\n{}", outcome.stderr);
    }
}

/// Each model includes the standard units, and then has the given lines.
macro_rules! messages {
    ($($name:ident: [$($line:expr),* $(,)?],)*) => {$(
        #[test]
        fn $name() {
            let model = ["include \"units.mzn\";", $($line),*].join("\n");
            let report = report(&[("model.mzn", &model)]);
            insta::assert_snapshot!(report);
            assert_fixes_work(&model, &report);
        }
    )*};
}

const DISHES: &str = "enum DISH = {Soup, Pie};\narray[d of DISH] of var (0..9)@d: made;";

messages! {
    operands_differ: ["int@dollar: budget = 9;", "int@kg: load = 4;", "constraint budget >= load;"],
    normal_form: ["int@kph: limit = 50;", "constraint limit = limit div 1@hour;"],
    missing_factor: ["int@kW: draw = 2;", "int@kWh: used = draw;"],
    division_upside_down: ["int@km: far = 9;", "int@hour: long = 3;", "int@kph: speed = long div far;"],
    bare_number: ["var (0..600)@minute: finish;", "constraint finish <= 480;"],
    declaration_without_unit: ["int: limit = 480;", "var (0..600)@minute: finish;", "constraint finish <= limit;"],
    upcast: ["int@m: near = 1500;", "int@km: far = near;"],
    left_over: ["int@(dollar/hour): wage = 30;", "int@minute: job = 50;", "output [show(wage * job)];"],
    bare_beside_percent: ["var (0..100)@percent: load;", "constraint load <= 90;"],
    plain_as_percent: ["float: share = 0.25;", "any: shown = share@percent;"],
    position_or_difference: ["float@celsius: inside = 20;"],
    ambiguous_unit: ["float@ton: load = 3;"],
    missing_rate: ["float@euro: price = 3;", "float@dollar: cost = price;"],
    absent_divisor: ["opt int@km: leg = <>;", "any: legs = 5000@m div leg;"],
    no_meet: ["unit mass: a = 2000000011@mg;", "unit mass: b = 2000000033@mg;", "constraint 1@(1/a) < 1@(1/b);"],
    relabelling: ["int@kg: load = 4;", "any: wait = load@sec;"],
    branches_differ: ["bool: wet = true;", "any: cost = if wet then 3@dollar else 2@hour endif;"],
    field_differs: ["record(int@km: far): leg = (far: 1);", "record(int@hour: far): other = leg;"],
    wrong_index: ["array[1@hour..9@hour] of var bool: open;", "constraint open[3@kg];"],
    index_set_rescaled: ["array[1@hour..9@hour] of var bool: open;", "array[int@minute] of var bool: finer = open;"],
    set_rescaled: ["set of int@hour: HOURS = 1..2;", "set of int@minute: MINUTES = HOURS;"],
    ambiguous_end: ["int@hour: horizon = 8;", "set of int@minute: MINUTES = 1..horizon;"],
    variable_power: ["int: n = 2;", "any: space = (3@m)^n;"],
    odd_root: ["any: side = sqrt(4.0@m);"],
    plain_function: ["any: growth = exp(2.0@day);"],
    power_after_unit: ["any: space = 2@m^2;"],
    product_after_unit: ["any: speed = 2@km/hour;"],
    power_too_large: ["any: space = (2@m)^1001;"],
    float_for_int: ["unit distance: inch = 2.54@cm;", "int@cm: width = 3@inch;"],
    factor_too_large: ["int@(mm^4): hyper = 1@(km^4);"],
    beyond_32_bits: ["var (0..3000)@km: far;", "constraint far > 1@mm;"],
    factor_by_hand: ["int@hour: limit = 8;", "var (0..600)@minute: work;", "constraint work div 60 <= limit;"],
    divided_then_downcast: ["int@hour: shift = 7;", "int@minute: half = shift div 2;"],
    around_anonymous: ["var (0..99)@minute: latest = max([1@hour, _]);"],
    reified_differs_in_units: [
        "predicate late(var int@hour: t) = t > 1@hour;",
        "predicate late_reif(var int@minute: t, var bool: b) = b <-> t > 60@minute;",
    ],
    converted_twice: ["int@hour: closing = 8;", "int@minute: limit = 60 * closing;"],
    weighted_objective: ["var (0..9)@hour: late;", "var (0..9)@dollar: cost;", "solve minimize 10 * late + cost;"],
    record_in_domain: [
        "record(int@km: far): leg = (far: 1);",
        "function int@m: reach(record(int@m: far): r) = r.far;",
        "var 0..reach(leg): x;",
    ],
    optional_record: ["opt record(int@km: far): leg;", "opt record(int@m: far): finer = leg;"],
    not_convertible: ["any: rounded = floor(km, {1500@m});"],
    conversion_to_another_dimension: ["any: rounded = floor(kg, 1500@m);"],
    positions_added: ["int@coord(hour): noon = 12;", "any: midnight = noon + noon;"],
    position_multiplied: ["int@coord(hour): noon = 12;", "any: midnight = 2 * noon;"],
    positions_summed: ["array[1..2] of var (0..9)@coord(hour): start;", "solve minimize sum(start);"],
    difference_for_position: ["int@hour: span = 2;", "int@coord(hour): start = span;"],
    compound_coordinate: ["int@coord(km/hour): speed = 3;"],
    coordinate_in_product: ["int@(coord(km)/hour): speed = 3;"],
    count_of_another_enum: [
        "enum NURSE = {Ann};",
        "enum WARD = {East};",
        "int@NURSE: needed = 1;",
        "int@WARD: wards = needed;",
    ],
    fine_counts_differ: [DISHES, "constraint forall(a, b in DISH)(made[a] <= made[b]);"],
    fine_and_coarse: [DISHES, "constraint forall(a in DISH)(made[a] <= card(DISH));"],
    fine_counts_cancel: [
        DISHES,
        "array[d of DISH] of int@(dollar/d): price = [2, 5];",
        "solve maximize sum(a, b in DISH)(price[a] * made[b]);",
    ],
    named_index_needs_enum: ["array[i of 1..2] of int@i: stock = [1, 2];"],
    cardinality_needs_enum: ["array[1..2] of var 1..3: x;", "any: counts = global_cardinality(x);"],
    plain_parameter: ["function int: double(int: n) = 2 * n;", "any: load = double(3@kg);"],
    parameter_used_as_number: ["test late($$E: t) = t > 480;", "constraint late(9@hour);"],
    plain_result: ["function int: total(int@kg: a, int@kg: b) = a + b;"],
    variable_bound_twice: ["function int@$u: add(int@$u: a, int@$u: b) = a + b;", "any: both = add(1@km, 2@kg);"],
    swapped_arguments: [
        "array[1..2] of var (0..9)@coord(hour): start;",
        "array[1..2] of int@hour: length = [1, 2];",
        "constraint disjunctive(length, start);",
    ],
    moved_argument: [
        "predicate within(int@kg: least, int@kg: most, int@day: window) = true;",
        "constraint within(7@day, 1@kg, 9@kg);",
    ],
    transposed_array: [
        "predicate open(array[int@day, int@km] of var bool: plan) = true;",
        "array[(1..2)@km, (1..3)@day] of var bool: plan;",
        "constraint open(plan);",
    ],
    index_set_without_unit: [
        "array[1..3] of var bool: open;",
        "constraint forall(d in (1..3)@coord(day))(open[d]);",
    ],
    number_added_to_position: ["var (0..9)@coord(day): start;", "any: finish = start + 3;"],
    number_beside_variable: ["test long(int@$u: span) = span > 1;"],
    factor_in_larger_unit: ["int@(dollar/hour): wage = 30;", "int@minute: job = 30;", "int@dollar: pay = wage * job;"],
    unbound_variable: ["function int@$u: nothing(int: n) = 0;"],
    variable_outside_function: ["int@$u: any_size = 1;"],
    overloads_differ_in_units: ["test big(int@m: x) = x > 9@m;", "test big(int@kg: x) = x > 9@kg;"],
    no_signature: ["var (0..9)@kg: load;", "constraint from_a_solver(load);"],
    unknown_unit: ["int@minuet: pause = 5;"],
    unknown_dimension: ["unit distnce: yard;"],
    declared_twice: ["unit time: shift;", "unit time: shift = 8@hour;"],
    cycle: ["unit time: shift = 2@watch;", "unit time: watch = 2@shift;"],
    not_a_dimension: ["unit hour: shift;"],
    other_dimension: ["unit time: shift = 8@kg;"],
    factor_not_positive: ["unit time: instant = 0@sec;"],
    not_a_unit: ["int: n = 2;", "int@n: size = 1;"],
    not_a_number: ["string@kg: name = \"sack\";"],
    bad_unit_item: ["unit shift = 8@hour;"],
}

#[test]
fn missing_include() {
    insta::assert_snapshot!(report(&[("model.mzn", "int@kg: load = 4;")]));
}

#[test]
fn unit_in_data() {
    let model = "include \"units.mzn\";\nint@kg: load;";
    insta::assert_snapshot!(report(&[("model.mzn", model), ("data.dzn", "load = 1500@gram;")]));
}

#[test]
fn conversion_in_data() {
    let model = "include \"units.mzn\";\nint@kg: load = 4;\nint@gram: fine;";
    insta::assert_snapshot!(report(&[("model.mzn", model), ("data.dzn", "fine = load;")]));
}

#[test]
fn checker_in_another_unit() {
    let model = "include \"units.mzn\";\nvar (0..9)@kg: load;";
    let checker = "include \"units.mzn\";\nint@gram: load;";
    insta::assert_snapshot!(report(&[("model.mzn", model), ("model.mzc.mzn", checker)]));
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let folder = Folder::new().with("model.mzn", "int@kg: load = 4;");
    let check = folder.command(MZNU, &["check", "model.mzn"]).env_remove("NO_COLOR");
    assert!(!run(&check.env_remove("CLICOLOR_FORCE")).refusal().contains('\x1b'));
    assert!(run(&check.env("CLICOLOR_FORCE", "1")).refusal().contains('\x1b'));
}
