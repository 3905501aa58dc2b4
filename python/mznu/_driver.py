"""The bundled binary, as a driver of MiniZinc Python."""

import functools
import importlib.metadata
import os
import subprocess
import sys
from asyncio.subprocess import Process
from pathlib import Path
from typing import Any

import minizinc
from minizinc.error import ConfigurationError

BINARY = "mznu.exe" if sys.platform == "win32" else "mznu"


@functools.cache
def find_binary() -> Path:
    """The `mznu` command that was installed with this package."""
    # `pip install --target` moves it here after it has recorded another place.
    if (beside := Path(__file__).parent.parent / "bin" / BINARY).is_file():
        return beside.resolve()
    for file in importlib.metadata.files("mznu") or []:
        if file.name == BINARY and (recorded := Path(str(file.locate()))).is_file():
            return recorded.resolve()
    raise ConfigurationError("the mznu command is missing from this installation; install the package again")


class Driver(minizinc.Driver):
    """Runs `mznu` in front of one MiniZinc, which need not be on the PATH."""

    def __init__(self, real: Path | None) -> None:
        self._flags: list[str | Path] = [] if real is None else ["--mznu-minizinc", real]
        super().__init__(find_binary())

    @property
    def minizinc_version(self) -> str:
        answer = subprocess.run([self.executable, *self._flags, "--version"], capture_output=True, check=False)
        if answer.returncode != 0:
            raise ConfigurationError(answer.stderr.decode(errors="replace").strip())
        return answer.stdout.decode(errors="replace")

    def _run(self, args: list[str | Path], solver: minizinc.Solver | None = None) -> Any:
        return super()._run([*self._flags, *args], solver)

    async def _create_process(self, args: list[str | Path], solver: str | None = None) -> Process:
        return await super()._create_process([*self._flags, *args], solver)


_driver_for = functools.cache(Driver)


def in_front_of(driver: minizinc.Driver | None) -> Driver:
    """Without a driver, MiniZinc is the one of `MZNU_MINIZINC`, or else that of the default driver."""
    if isinstance(driver, Driver):
        return driver
    if driver is None and (chosen := os.environ.get("MZNU_MINIZINC")):
        return _driver_for(Path(chosen))
    driver = driver or minizinc.default_driver
    if driver is None or driver.executable.samefile(find_binary()):
        return _driver_for(None)
    return _driver_for(driver.executable.absolute())
