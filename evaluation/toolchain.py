"""Finds mznu and MiniZinc, and runs them with limits on time and memory."""

import json
import os
import resource
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from evaluation import PROJECT, Failure

TIMEOUT_SECONDS = 180
MEMORY_BYTES = 4_000_000 * 1024

Outcome = subprocess.CompletedProcess[str]


@dataclass(frozen=True)
class Toolchain:
    mznu: Path
    minizinc: Path

    def run(self, program: Path, args: Sequence[str | Path], folder: Path) -> Outcome:
        command = [program, *args]
        with subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, "MZNU_MINIZINC": str(self.minizinc)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            try:
                stdout, stderr = process.communicate(timeout=TIMEOUT_SECONDS)
            except subprocess.TimeoutExpired:
                stop(process)
                raise Failure(f"{program.name} gave no answer in {TIMEOUT_SECONDS} seconds") from None
        return subprocess.CompletedProcess(command, process.returncode, stdout, stderr)


def stop(process: subprocess.Popen[str]) -> None:
    # SIGTERM lets MiniZinc stop its solver.
    process.terminate()
    try:
        process.wait(timeout=3)
    except subprocess.TimeoutExpired:
        process.kill()


def find_toolchain() -> Toolchain:
    """Also caps the memory of this process, and so of all that it starts from here on."""
    mznu = find_mznu()
    minizinc = Path(output_of([PROJECT / "scripts/minizinc"]).strip())
    cap_memory()
    return Toolchain(mznu, minizinc)


def cap_memory() -> None:
    if sys.platform == "linux":
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > MEMORY_BYTES:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, hard))


def find_mznu() -> Path:
    if named := os.environ.get("MZNU"):
        if not (found := shutil.which(named)):
            raise Failure(f"MZNU is '{named}', which is not a program")
        return Path(found).absolute()
    print("Building mznu, unless it is up to date.", file=sys.stderr)
    build = ["cargo", "build", "--quiet", "--release", "--locked", "--bin", "mznu"]
    options = ["--manifest-path", str(PROJECT / "Cargo.toml"), "--message-format=json-render-diagnostics"]
    messages = map(json.loads, output_of([*build, *options]).splitlines())
    return next(Path(message["executable"]) for message in messages if message.get("executable"))


def output_of(command: Sequence[str | Path]) -> str:
    outcome = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, check=False)
    if outcome.returncode:
        raise Failure(f"{command[0]} failed")
    return outcome.stdout
