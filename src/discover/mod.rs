//! `mznu infer`: finds the kinds of number in a model, and writes them down.
//!
//! Takes an analysis. Gives the same program with units inserted, and warnings where two kinds are mixed. It proposes
//! and the checker decides: a proposal that does not check, or does not erase to the original, is made more modest
//! until it does. It knows nothing of the disk.

mod insertions;
mod kinds;
mod names;
mod places;
mod plan;
mod rates;
mod repairs;
mod summary;
mod suspects;

use rustc_hash::FxHashSet;

pub use summary::summary;

use self::insertions::Writer;
use self::kinds::Finder;
use self::plan::{Ambition, Plan};
use crate::analysis::Analysis;
use crate::check::Checker;
use crate::diagnostic::Diagnostic;
use crate::erase::Layout;
use crate::source::FileId;
use crate::syntax::ExprId;

/// Written units are firmer ground than guessed ones, so a second round can find more.
const MAX_ROUNDS: usize = 6;
/// After so many refused proposals, all the kinds that an error names retreat at once.
const PATIENT_RETREATS: usize = 12;

pub struct Discovery {
    /// `None` if there is nothing to add.
    pub annotated: Option<Analysis>,
    /// Their places are in the original.
    pub warnings: Vec<Diagnostic>,
}

/// Only the `editable` files are changed, and the first of them gets the new items.
pub fn discover(original: &Analysis, editable: &[FileId]) -> Discovery {
    let mut discovery = annotate(original, editable);
    for _ in 1..MAX_ROUNDS {
        let Some(further) = discovery.annotated.as_ref().and_then(|it| annotate(it, editable).annotated) else { break };
        discovery.annotated = Some(further);
    }
    discovery
}

fn annotate(original: &Analysis, editable: &[FileId]) -> Discovery {
    let Analysis { program, typing, .. } = original;
    let mut checker = Checker::new(program, typing);
    let (gathered, space) = (&checker.gather(), &checker.space);
    let mut places = places::places(program, typing, &gathered.equations);
    places.retain(|place| editable.contains(&place.after.file));
    let may_edit = &|expr: ExprId| editable.contains(&program.tree.span(expr).file);

    let is_sound = |it: &Analysis| objections(original, it).is_empty() && erase_alike(original, it, editable);
    let mut found = Finder { program, typing, gathered, space, places: &places, may_edit }.find();
    places.retain(|place| !place.number.unknowns().iter().any(|&unknown| found.is_generic(unknown)));
    let mut plan = Plan::new(program, typing, gathered, &mut found, &places);
    let discovery = Discovery { annotated: None, warnings: suspects::warnings(program, space, &found, &plan) };
    for attempt in 0.. {
        let edits = Writer { program, gathered, space, found: &mut found, plan: &plan }.edits(&places, editable[0]);
        let Some(files) = program.files.edited(&edits).filter(|_| !edits.is_empty()) else { return discovery };
        let proposal = Analysis::of(files);
        let objections = objections(original, &proposal);
        if let Some(repaired) = repairs::repair_origins(&proposal).filter(is_sound) {
            return Discovery { annotated: Some(repaired), ..discovery };
        }
        if is_sound(&proposal) {
            return Discovery { annotated: Some(proposal), ..discovery };
        }
        if !retreat(&mut plan, &proposal, &objections, attempt < PATIENT_RETREATS) {
            break;
        }
    }
    // The units that the model has may be all that fits.
    let bare =
        insertions::items(program, &[], editable[0]).and_then(|edit| program.files.edited(&[edit])).map(Analysis::of);
    Discovery { annotated: bare.filter(is_sound), ..discovery }
}

/// The errors of a proposal, and the warnings that the original does not have.
fn objections<'p>(original: &Analysis, proposal: &'p Analysis) -> Vec<&'p Diagnostic> {
    let tolerated = original.diagnostics().iter().filter(|found| !found.is_error() || found.yields_to_minizinc);
    let tolerated: FxHashSet<&str> = tolerated.map(|found| found.message.as_str()).collect();
    proposal.diagnostics().iter().filter(|found| !tolerated.contains(found.message.as_str())).collect()
}

fn erase_alike(a: &Analysis, b: &Analysis, files: &[FileId]) -> bool {
    let conversions = |analysis: &Analysis| analysis.checked.rewrites.conversions.len();
    let code = |analysis: &Analysis, file: FileId| {
        let mut code = analysis.erase(file, Layout::Tidy, Vec::new()).bytes;
        code.retain(|byte| !byte.is_ascii_whitespace() && !b"()".contains(byte));
        code
    };
    // The names of generated functions depend on the file's text, so with conversions only those are compared.
    let generates = conversions(a) > 0
        || !a.checked.rewrites.explicit_conversions.is_empty()
        || !a.checked.rewrites.cardinality_calls.is_empty();
    conversions(a) == conversions(b) && (generates || files.iter().all(|&file| code(a, file) == code(b, file)))
}

/// Says less of the least supported kind that each objection is about, or of all if they are about none.
/// False if there is nothing left to give up.
fn retreat(plan: &mut Plan, proposal: &Analysis, objections: &[&Diagnostic], is_patient: bool) -> bool {
    let mut blamed: Vec<usize> = Vec::new();
    let written: Vec<usize> =
        (0..plan.kinds.len()).filter(|&kind| plan.kinds[kind].ambition != Ambition::Nothing).collect();
    for objection in objections {
        let named = named_units(proposal, objection);
        let involved = written.iter().copied().filter(|&kind| named.contains(plan.kinds[kind].name()));
        let involved: Vec<usize> = involved.collect();
        if !is_patient {
            blamed.extend(involved);
        } else if !involved.iter().any(|kind| blamed.contains(kind)) {
            blamed.extend(involved.into_iter().min_by_key(|&kind| plan.kinds[kind].volume));
        }
    }
    blamed.sort();
    blamed.dedup();
    let is_about_positions =
        objections.iter().any(|it| it.message.contains("position") || it.message.contains("coord("));
    for &kind in if blamed.is_empty() { &written } else { &blamed } {
        let kind = &mut plan.kinds[kind];
        kind.retreat();
        if kind.ambition == Ambition::Differences && !is_about_positions {
            kind.retreat();
        }
    }
    !written.is_empty()
}

/// The units in a diagnostic's headline, or failing those, in the expressions that it points at.
fn named_units<'p>(proposal: &'p Analysis, objection: &'p Diagnostic) -> FxHashSet<&'p str> {
    let Analysis { program, checked, .. } = proposal;
    let quoted = objection.message.split('"').skip(1).step_by(2);
    let mut names: FxHashSet<&str> =
        quoted.flat_map(|unit| unit.split(|it: char| !it.is_alphanumeric() && it != '_')).collect();
    if names.is_empty() {
        for expr in program.tree.expr_ids().filter(|&expr| program.tree.span(expr) == objection.span) {
            checked.expr(expr).for_each_scalar(|scalar| {
                names.extend(scalar.measure.atoms().map(|atom| checked.space.units.name(atom)))
            });
        }
    }
    names
}
