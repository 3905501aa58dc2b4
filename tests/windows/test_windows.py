"""Runs the Windows build under Wine, against a stand-in for minizinc.exe. scripts/test-windows builds both."""

import json
import os
import re
import resource
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROGRAMS = Path(os.environ["MZNU_PROGRAMS"])
DRIVE_C = Path(os.environ["WINEPREFIX"]) / "drive_c"
SECONDS = 120

UNITS = 'include "units.mzn";\n'
RIGHT = UNITS + "int@kg: limit = 2; var (0..5000)@gram: x; solve maximize x;\nconstraint x <= limit;\n"
WRONG = UNITS + "int@kg: a = 1;\nint@sec: b = a;\n"


def on_windows(path: Path) -> str:
    return "C:\\" + str(path.relative_to(DRIVE_C)).replace("/", "\\")


def setUpModule() -> None:
    subprocess.run(["wine", "wineboot", "--init"], check=True, capture_output=True, timeout=5 * SECONDS)
    shutil.copy(PROGRAMS / "bcryptprimitives.dll", DRIVE_C / "windows/system32")


def solve(model: str) -> str:
    """By the real MiniZinc, outside Wine."""
    return subprocess.run(
        [os.environ["MZNU_REAL_MINIZINC"], "--solver", "gecode", "-"],
        input=model,
        text=True,
        capture_output=True,
        check=True,
        timeout=SECONDS,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30)),
    ).stdout


@dataclass
class Outcome:
    code: int
    stdout: str
    stderr: str

    def lines(self, label: str) -> list[str]:
        return re.findall(f"^{label}: (.*)$", self.stdout, re.MULTILINE)

    def messages(self) -> list[Any]:
        return [json.loads(line) for line in self.stdout.splitlines() if line.startswith("{")]


class InFolder(unittest.TestCase):
    """Each test has a working directory on C:, with a space and an accent in its name, and a MiniZinc on the PATH."""

    maxDiff = None

    def setUp(self) -> None:
        self.root = Path(tempfile.mkdtemp(prefix="test-", dir=DRIVE_C))
        self.addCleanup(shutil.rmtree, self.root)
        self.work = self.root / "My Modèls"
        self.work.mkdir()
        self.here = on_windows(self.work)
        self.minizinc = self.install(self.root / "MiniZinc")
        self.path = [self.root / "MiniZinc"]

    def install(self, folder: Path) -> str:
        (folder / "share/minizinc/std").mkdir(parents=True)
        (folder / "share/minizinc/std/globals.mzn").touch()
        shutil.copy(PROGRAMS / "stand-in.exe", folder / "minizinc.exe")
        return on_windows(folder / "minizinc.exe")

    def write(self, name: str, text: str) -> None:
        (self.work / name).parent.mkdir(exist_ok=True)
        (self.work / name).write_bytes(text.encode())

    def take_received(self) -> str:
        """The model as it reached the stand-in."""
        text = (self.work / "received").read_text(encoding="utf-8")
        (self.work / "received").unlink()
        return text

    def wine(self, program: Path, *args: str, stdin: bytes = b"", **variables: str) -> Outcome:
        environment = {name: value for name, value in os.environ.items() if not name.startswith(("MZN_", "MZNU_"))}
        environment |= {"WINEPATH": ";".join(map(on_windows, self.path)), "LC_ALL": "C.UTF-8", **variables}
        # Wine's own services would keep a pipe open.
        with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
            command = ["wine", str(program), *args]
            done = subprocess.run(
                command,
                cwd=self.work,
                env=environment,
                input=stdin,
                stdout=stdout,
                stderr=stderr,
                timeout=SECONDS,
                check=False,
            )
            stdout.seek(0)
            stderr.seek(0)
            out, err = (stream.read().decode().replace("\r\n", "\n") for stream in (stdout, stderr))
        self.assertNotIn("\\?\\", out + err)
        return Outcome(done.returncode, out, err)

    def mznu(self, *args: str, code: int = 0, stdin: bytes = b"", **variables: str) -> Outcome:
        outcome = self.wine(PROGRAMS / "mznu.exe", *args, stdin=stdin, **variables)
        self.assertEqual(outcome.code, code, outcome)
        return outcome


class Subcommands(InFolder):
    def test_check_shows_a_path_as_it_was_written(self) -> None:
        self.write("Sub/Bad.mzn", WRONG)
        self.assertIn("--> Sub\\Bad.mzn:3:14", self.mznu("check", "Sub\\Bad.mzn", code=1).stderr)
        lowercase = f"{self.here}\\sub\\bad.mzn".lower()
        for written, shown in [
            ("Sub/Bad.mzn", f"{self.here}\\Sub\\Bad.mzn"),
            (".\\Sub\\..\\SUB\\BAD.mzn", f"{self.here}\\SUB\\BAD.mzn"),
            (lowercase, lowercase),
        ]:
            (error,) = self.mznu("check", "--json-stream", written, code=1).messages()
            self.assertEqual(error["location"]["filename"], shown)

    def test_check_follows_includes(self) -> None:
        self.write("Sub/Bad.mzn", WRONG)
        absolute = json.dumps(f"{self.here}\\sub\\bad.mzn", ensure_ascii=False)
        for include in ['"sub/bad.mzn"', '"sub\\\\bad.mzn"', absolute, '"bad.mzn"']:
            self.write("m.mzn", f"include {include};")
            (error,) = self.mznu("check", "--json-stream", "-I", "sub", "m.mzn", code=1).messages()
            self.assertEqual(error["location"]["filename"], f"{self.here}\\sub\\bad.mzn")

    def test_a_standard_name_in_any_case_means_the_library(self) -> None:
        self.write("m.mzn", 'include "Globals.mzn";')
        self.write("Globals.mzn", WRONG)
        self.mznu("check", "m.mzn")

    def test_erase(self) -> None:
        self.write("m.mzn", RIGHT.replace("\n", "\r\n"))
        self.assertIn("x = 2000;", solve(self.mznu("erase", f"{self.here}\\M.mzn").stdout))

    def test_infer_rewrites_a_file_under_its_own_name(self) -> None:
        model = "int: weight = 3; % kg\r\nvar 0..9: load;\r\nconstraint load <= weight;\r\n"
        self.write("Plain.mzn", model)
        self.assertIn("weight", self.mznu("infer", "Plain.mzn").stdout)
        self.mznu("infer", "--write", "PLAIN.mzn")
        self.assertEqual([file.name for file in self.work.iterdir()], ["Plain.mzn"])
        self.assertRegex((self.work / "Plain.mzn").read_bytes(), rb"\r\nint@\w+: weight = 3; % kg\r\n")
        self.mznu("check", "Plain.mzn")


class Server(InFolder):
    def uri(self, name: str, drive: str = "C:") -> str:
        return f"file:///{drive}/{self.root.name}/My%20Mod%C3%A8ls/{name}"

    def definition(self, buffers: dict[str, str], line: int, character: int) -> Any:
        """Opens the buffers, and asks at a place in the last."""
        place = {"textDocument": {"uri": list(buffers)[-1]}, "position": {"line": line, "character": character}}
        messages: list[dict[str, Any]] = [
            {"id": 1, "method": "initialize", "params": {"capabilities": {}}},
            {"method": "initialized", "params": {}},
        ]
        for uri, text in buffers.items():
            document = {"uri": uri, "languageId": "minizinc", "version": 1, "text": text}
            messages.append({"method": "textDocument/didOpen", "params": {"textDocument": document}})
        messages.append({"id": 2, "method": "textDocument/definition", "params": place})
        messages += [{"id": 3, "method": "shutdown"}, {"method": "exit"}]

        bodies = [json.dumps({"jsonrpc": "2.0", **message}).encode() for message in messages]
        stdin = b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)
        answers = re.split(r"Content-Length: \d+\n\n", self.mznu("lsp", stdin=stdin).stdout)[1:]
        (found,) = [answer["result"] for answer in map(json.loads, answers) if answer.get("id") == 2]
        found = found[0] if isinstance(found, list) else found
        return found["uri"], found["range"]["start"]["line"]

    def test_a_file_on_the_disk_is_named_on_the_editors_drive(self) -> None:
        self.write("Sub/Part.mzn", UNITS + "int@kg: a = 1;")
        model = 'include "sub\\\\PART.mzn";\nint@kg: b = a;'
        for written, drive in [("C:", "C:"), ("c%3A", "c:")]:
            found = self.definition({self.uri("m.mzn", written): model}, 1, 12)
            self.assertEqual(found, (self.uri("Sub/Part.mzn", drive), 1))

    def test_an_open_buffer_counts_under_any_spelling_and_keeps_its_uri(self) -> None:
        self.write("Sub/Part.mzn", "")
        part = self.uri("SUB/part.mzn", "c%3A")
        buffers = {part: UNITS + "\n\nint@kg: a = 1;", self.uri("m.mzn"): 'include "sub/PART.mzn";\nint@kg: b = a;'}
        self.assertEqual(self.definition(buffers, 1, 12), (part, 3))


class Handover(InFolder):
    def test_a_plain_model_keeps_its_arguments(self) -> None:
        self.write("m.mzn", "int: n;")
        args = ["--solver", "gecode", "-D", 'n = length("a \\\\") ;', ".\\M.mzn", "-I", ".\\"]
        self.assertEqual(self.mznu(*args).lines("argument"), args)

    def test_a_single_model_is_piped(self) -> None:
        self.write("m.mzn", RIGHT)
        outcome = self.mznu("m.mzn")
        self.assertEqual(outcome.lines("argument"), ["--output-base", "m", "-"])
        self.assertIn("x = 2000;", solve(self.take_received()))

    def test_ctrl_z_in_a_comment_does_not_end_the_model(self) -> None:
        self.write("m.mzn", RIGHT.replace("constraint", "% \x1a\nconstraint"))
        self.mznu("m.mzn")
        self.assertIn("x = 2000;", solve(self.take_received()))

    def test_includes_get_ordinary_paths_and_copies_are_removed(self) -> None:
        self.write("m.mzn", RIGHT + 'include "SUB/plain.mzn"; include "sub\\\\side.mzn"; include "globals.mzn";')
        self.write("Sub/Plain.mzn", "")
        self.write("Sub/Side.mzn", "constraint x <= limit;")
        self.mznu("m.mzn")
        literals = re.findall('include "(.*?)"', self.take_received())
        plain, copy, library = (text.encode().decode("unicode_escape").encode("latin-1").decode() for text in literals)
        self.assertEqual((plain, library), (f"{self.here}\\SUB\\plain.mzn", "globals.mzn"))
        self.assertRegex(copy, r"^C:\\.*\\mznu-copy-\d\.mzn$")
        scratch = (DRIVE_C / copy[3:].replace("\\", "/")).parent
        self.assertEqual((scratch.parent.exists(), scratch.exists()), (True, False))

    def test_minizincs_errors_are_at_the_users_places(self) -> None:
        self.write("m.mzn", RIGHT + "constraint x <= limit; % oops")
        self.write("more.mzn", "")
        for files in [["M.mzn"], ["M.mzn", "more.mzn"]]:
            self.assertIn(f"\n{self.here}\\M.mzn:4.26-29\n", self.mznu(*files, code=1).stderr)
            (error,) = self.mznu("--json-stream", *files, code=1).messages()
            place = error["location"]
            self.assertEqual((place["filename"], place["firstColumn"]), (f"{self.here}\\M.mzn", 26))

    def test_a_unit_error_starts_nothing(self) -> None:
        self.write("m.mzn", WRONG)
        self.assertEqual(self.mznu("m.mzn", code=1).stdout, "")

    def test_an_output_may_not_be_an_input_under_another_name(self) -> None:
        self.write("m.mzn", RIGHT)
        os.link(self.work / "m.mzn", self.work / "linked.txt")
        for output in ["M.MZN", "linked.txt"]:
            self.assertIn("is an input", self.mznu("m.mzn", "-o", output, code=1).stderr)


class Finding(InFolder):
    def test_on_the_path_or_by_name(self) -> None:
        self.assertEqual(self.mznu("--solvers").lines("program"), [self.minizinc])
        self.path = []
        self.assertIn("MiniZinc was not found", self.mznu("--solvers", code=1).stderr)
        for name in [self.minizinc, self.minizinc.removesuffix(".exe")]:
            self.assertEqual(self.mznu("--solvers", MZNU_MINIZINC=name).lines("program"), [self.minizinc])

    def test_in_the_ides_folder(self) -> None:
        self.path = []
        (local,) = DRIVE_C.glob("users/*/AppData/Local")
        for folder in [local / "Programs/MiniZinc", DRIVE_C / "Program Files/MiniZinc"]:
            self.addCleanup(shutil.rmtree, folder)
            installed = self.install(folder)
            self.assertEqual(self.mznu("--solvers").lines("program"), [installed])

    def test_under_the_name_of_minizinc(self) -> None:
        self.write("m.mzn", RIGHT)
        copy = self.root / "bin/MiniZinc.exe"
        copy.parent.mkdir()
        shutil.copy(PROGRAMS / "mznu.exe", copy)
        self.path.insert(0, copy.parent)
        for program in [copy, PROGRAMS / "mznu.exe"]:
            outcome = self.wine(program, "m.mzn")
            self.assertEqual(outcome.lines("program"), [self.minizinc])
            self.assertIn("x = 2000;", solve(self.take_received()))
        self.path.pop()
        self.assertIn("MiniZinc was not found", self.wine(copy, "m.mzn").stderr)


class Stopping(InFolder):
    def assert_stops(self, how: str, ending: str, **variables: str) -> None:
        for model in ["var 1..2: endless;", RIGHT + "var 1..2: endless;"]:
            self.write("m.mzn", model)
            command = f'"Z:{PROGRAMS / "mznu.exe"}" m.mzn'
            outcome = self.wine(PROGRAMS / "stop.exe", how, stdin=b"", COMMAND=command, **variables)
            self.assertTrue(outcome.stdout.endswith(ending), outcome)
            (self.work / "ready").unlink()

    def test_ctrl_c(self) -> None:
        self.assert_stops("ctrl-c", "stops: 0, Ctrl-Cs: 1\nexit code: C000013A, MiniZinc ended\n")

    def test_the_ides_stop(self) -> None:
        self.assert_stops("pipe", "stops: 1, Ctrl-Cs: 1\nexit code: C000013A, MiniZinc ended\n")

    def test_the_ides_stop_for_a_minizinc_without_a_pipe(self) -> None:
        self.assert_stops("pipe", "stops: 0, Ctrl-Cs: 1\nexit code: C000013A, MiniZinc ended\n", WITHOUT_PIPE="1")

    def test_minizinc_does_not_outlive_mznu(self) -> None:
        self.assert_stops("kill", "exit code: 9, MiniZinc ended\n")


if __name__ == "__main__":
    unittest.main()
