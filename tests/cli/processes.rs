//! Finding MiniZinc, signals, closed pipes, and what is left afterwards.

use std::fs;
use std::io::{self, BufRead, BufReader, PipeReader, Read};
use std::os::unix::fs::symlink;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::sync::Arc;
use std::time::Duration;

use duct::Handle;
use duct::unix::HandleExt;
use rustix::process::{Pid, Signal, WaitOptions, kill_process, kill_process_group, waitpid};
use signal_hook::consts::{SIGINT, SIGKILL, SIGPIPE, SIGTERM};

use crate::gecode;
use crate::support::{self, Folder, MZNU};

/// It has a first solution at once, and then searches for ever. The included file needs a copy.
fn endless() -> Folder {
    let model = "include \"hard.mzn\"; var 0..1: x; constraint x = 1 -> crowded;
                 solve :: int_search([x], input_order, indomain_min) maximize x; output [\"\\(x)\\n\"];";
    let hard = "unit type t; array[1..30] of var 1..29: hole;
                var bool: crowded = forall(i, j in 1..30 where i < j)(hole[i] != hole[j]);";
    Folder::new().with("m.mzn", model).with("hard.mzn", hard).with("easy.mzn", "unit type t; var 1..1: x;")
}

/// A shell starts a background job with SIGINT ignored, which children inherit. They do not inherit a handler.
fn let_children_be_interrupted() {
    signal_hook::flag::register_conditional_default(SIGINT, Arc::new(true.into())).unwrap();
}

/// Starts a search, and returns once its first line has come. The time limit is for a test that fails.
fn searching(folder: &Folder, line: &str) -> (Handle, BufReader<PipeReader>) {
    let (reader, writer) = io::pipe().unwrap();
    let words = [gecode(line), vec!["--time-limit", "60000"]].concat();
    let child = folder.command(MZNU, &words).stdin_null().stdout_file(writer).stderr_capture().start().unwrap();
    let mut reader = BufReader::new(reader);
    assert_ne!(reader.read_line(&mut String::new()).unwrap(), 0);
    (child, reader)
}

fn left_over(folder: &Folder) -> Vec<String> {
    fs::read_dir(folder.temporary()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn solutions_stream_and_a_signal_ends_both() {
    let_children_be_interrupted();
    for signal in [SIGINT, SIGTERM] {
        let folder = endless();
        let (child, mut output) = searching(&folder, "-i m.mzn");
        // MiniZinc can miss a signal that comes while it prints.
        while child.wait_timeout(Duration::from_millis(500)).unwrap().is_none() {
            child.send_signal(signal).unwrap();
        }
        let mut rest = String::new();
        output.read_to_string(&mut rest).unwrap();
        assert!(rest.starts_with("----------\n"), "{rest}");
        assert_eq!(support::finish(&child).status.signal(), Some(signal));
        assert_eq!(left_over(&folder), [""; 0]);
    }
}

/// Starts mznu in a process group of its own, as a shell does, on a MiniZinc that prints each signal it gets.
fn counting_signals(folder: &Folder) -> (Handle, Pid, BufReader<PipeReader>) {
    let (reader, writer) = io::pipe().unwrap();
    let command = folder.command(MZNU, &gecode("easy.mzn")).env("MZNU_MINIZINC", folder.path().join("counter"));
    let command = command.before_spawn(|command| {
        command.process_group(0);
        Ok(())
    });
    let child = command.stdin_null().stdout_file(writer).stderr_null().start().unwrap();
    let pid = Pid::from_raw(child.pids()[0] as i32).unwrap();
    let mut reader = BufReader::new(reader);
    assert_eq!(next_line(&mut reader), "ready\n");
    // The handlers come just after the start.
    std::thread::sleep(Duration::from_millis(300));
    (child, pid, reader)
}

const COUNTER: &str = "[ \"$1\" = --output-base ] || exit 1
    trap 'echo INT' INT; trap 'echo CONT' CONT; trap 'echo TERM; exit' TERM
    echo ready; i=0; while [ $((i += 1)) -lt 1200 ]; do sleep 0.05; done";

fn next_line(reader: &mut impl BufRead) -> String {
    let mut line = String::new();
    reader.read_line(&mut line).unwrap();
    line
}

#[test]
fn ctrl_c_reaches_minizinc_once_whether_the_group_or_mznu_gets_it() {
    let_children_be_interrupted();
    for interrupt in [kill_process_group, kill_process] {
        let folder = endless().with_script("counter", COUNTER);
        let (child, pid, mut output) = counting_signals(&folder);
        // Held for a moment, mznu cannot pass on a second signal so soon that the two merge.
        kill_process(pid, Signal::STOP).unwrap();
        interrupt(pid, Signal::INT).unwrap();
        std::thread::sleep(Duration::from_millis(300));
        kill_process(pid, Signal::CONT).unwrap();
        assert_eq!(next_line(&mut output), "INT\n");
        std::thread::sleep(Duration::from_millis(300));
        kill_process(pid, Signal::TERM).unwrap();
        assert_eq!(io::read_to_string(output).unwrap(), "TERM\n");
        support::finish(&child);
    }
}

#[test]
fn ctrl_z_stops_both_until_they_may_go_on() {
    let folder = endless().with_script("counter", COUNTER);
    let (child, pid, mut output) = counting_signals(&folder);
    kill_process_group(pid, Signal::TSTP).unwrap();
    assert!(waitpid(Some(pid), WaitOptions::UNTRACED).unwrap().unwrap().1.stopped());
    kill_process_group(pid, Signal::CONT).unwrap();
    assert_eq!(next_line(&mut output), "CONT\n");
    kill_process(pid, Signal::TERM).unwrap();
    support::finish(&child);
}

#[test]
fn a_closed_pipe_ends_the_run_in_silence() {
    let folder = Folder::new().with("m.mzn", "unit type t; array[1..30] of var (0..9)@t: x;").with("more.mzn", "");
    let (child, output) = searching(&folder, "-a m.mzn more.mzn");
    drop(output);
    let outcome = support::finish(&child);
    assert_eq!((outcome.status.signal(), &*outcome.stderr), (Some(SIGPIPE), ""));
    assert_eq!(left_over(&folder), [""; 0]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_next_run_sweeps_up_after_a_killed_one_but_not_a_live_one() {
    let folder = endless().with("more.mzn", "");
    let copies = || left_over(&folder).iter().filter(|name| name.starts_with("mznu")).count();
    let (child, _output) = searching(&folder, "-i m.mzn");
    folder.mznu(&gecode("easy.mzn more.mzn")).success();
    assert_eq!(copies(), 1);
    child.send_signal(SIGKILL).unwrap();
    support::finish(&child);
    folder.mznu(&gecode("easy.mzn more.mzn")).success();
    assert_eq!(copies(), 0);
}

#[test]
fn under_the_name_minizinc_it_does_not_call_itself() {
    let folder = endless().with("link/.keep", "").with_script("script/minizinc", r#"exec "$OURS" "$@""#);
    symlink(MZNU, folder.path().join("link/minizinc")).unwrap();
    let (link, script) = (folder.path().join("link"), folder.path().join("script"));
    let run = |path: &[&std::path::Path]| {
        let command = folder.command(link.join("minizinc"), &gecode("easy.mzn")).env_remove("MZNU_MINIZINC");
        support::run(&command.env("OURS", MZNU).env("PATH", std::env::join_paths(path).unwrap()))
    };
    assert_eq!(run(&[&*link, &script, support::minizinc().parent().unwrap()]).success(), "x = 1;\n----------\n");
    assert!(run(&[&*link, &script]).refusal().contains("MiniZinc was not found"));
}

#[test]
fn the_usual_run_pipes_the_model_to_one_minizinc() {
    let folder = endless().with("plain.mzn", "var 1..1: x;");
    let folder = folder.with_script("spy", r#"echo "$*" >>calls; ls "$TMPDIR" >>calls; exit 7"#);
    for line in ["-x easy.mzn --y", "-x plain.mzn --y"] {
        let outcome =
            support::run(&folder.command(MZNU, &gecode(line)).env("MZNU_MINIZINC", folder.path().join("spy")));
        assert_eq!(outcome.code(), Some(7));
    }
    assert_eq!(folder.read("calls"), "--output-base easy --solver gecode -x - --y\n--solver gecode -x plain.mzn --y\n");
}
