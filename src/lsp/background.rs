//! Has MiniZinc check each program once the typing pauses, one at a time. Nothing here waits for it.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::minizinc::Run;
use super::model::{Analysed, Model};
use super::unknown_names;
use super::workspace::Workspace;
use crate::diagnostic::{Diagnostic, Kind};

const PAUSE: Duration = Duration::from_millis(250);
const POLL: Duration = Duration::from_millis(20);
const TIME_LIMIT: Duration = Duration::from_secs(60);

pub struct Background {
    minizinc: Option<PathBuf>,
    /// When the next run may start. `None` if every program has had its own.
    due: Option<Instant>,
    running: Option<Running>,
}

struct Running {
    run: Run,
    /// That of the model.
    fingerprint: u64,
    started: Instant,
}

impl Background {
    pub fn new(minizinc: Option<PathBuf>) -> Self {
        Self { minizinc, due: None, running: None }
    }

    /// Stops a run on text that is gone, and waits for another pause. Without MiniZinc, we answer at once.
    pub fn note_change(&mut self, workspace: &Workspace) {
        self.running.take_if(|running| running.model(workspace).is_none());
        if self.minizinc.is_some() {
            self.due = Some(Instant::now() + PAUSE);
        } else {
            unanswered(workspace).for_each(|(_, analysed)| answer(analysed, None));
        }
    }

    /// How long the server may sleep before [`Self::advance`].
    pub fn patience(&self) -> Option<Duration> {
        if self.running.is_some() { Some(POLL) } else { Some(self.due?.saturating_duration_since(Instant::now())) }
    }

    /// Ends or starts a run, if it is time. True if a program has got its answer.
    pub fn advance(&mut self, workspace: &Workspace) -> bool {
        if let Some(ended) = self.running.take_if(|it| it.run.has_ended() || it.started.elapsed() > TIME_LIMIT) {
            let Some(analysed) = ended.model(workspace).and_then(Model::analysed) else { return false };
            answer(analysed, ended.run.finish(analysed.analysis.files()));
            return true;
        }
        // It is taken first, so that a fault of ours below is not repeated.
        let Some(due) = self.due.take_if(|due| self.running.is_none() && *due <= Instant::now()) else { return false };
        let (Some(minizinc), Some((model, analysed))) = (&self.minizinc, unanswered(workspace).next()) else {
            return false;
        };
        // An item that does not parse keeps its units, and MiniZinc would get no further.
        let parses = analysed.analysis.diagnostics().iter().all(|found| found.kind != Kind::SyntaxError);
        match parses.then(|| Run::start(minizinc, &analysed.analysis)) {
            Some(Ok(run)) => {
                self.running = Some(Running { run, fingerprint: model.fingerprint, started: Instant::now() })
            }
            _ => answer(analysed, None),
        }
        self.due = Some(due);
        self.running.is_none()
    }
}

impl Running {
    fn model<'a>(&self, workspace: &'a Workspace) -> Option<&'a Model> {
        workspace.checked().find(|model| model.fingerprint == self.fingerprint)
    }
}

fn unanswered(workspace: &Workspace) -> impl Iterator<Item = (&Model, &Analysed)> {
    let models = workspace.checked().filter(|model| model.is_whole());
    models.filter_map(|model| Some((model, model.analysed()?))).filter(|(_, it)| it.plain_faults.get().is_none())
}

/// `said` is `None` if MiniZinc could not be asked.
fn answer(analysed: &Analysed, said: Option<Vec<Diagnostic>>) {
    let analysis = &analysed.analysis;
    let has_units = analysis.files().have_unit_syntax();
    let errors = analysis.diagnostics().iter().filter(|found| has_units && found.kind == Kind::UnitError);
    let (left_to_minizinc, ours): (Vec<_>, Vec<_>) = errors.partition(|found| found.yields_to_minizinc);

    let is_accepted = said.as_ref().is_some_and(|said| !said.iter().any(Diagnostic::is_error));
    let mut faults = said.unwrap_or_else(|| unknown_names::errors(analysis));
    // Where units are wrong, a conversion is missing from the plain text, or a unit is left in it.
    faults.retain(|fault| !ours.iter().any(|our| our.span.contains(fault.span) || fault.span.contains(our.span)));
    if is_accepted {
        faults.extend(left_to_minizinc.into_iter().cloned());
    }
    let _ = analysed.plain_faults.set(faults);
}
