"""The manual's examples of Python and of `mznu interface`. Each has the model above it as `model.mzn`."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import mznu

BLOCKS = re.findall(r"(?ms)^```(.*?)\n(.*?)^```$", Path(os.environ["MZNU_MANUAL"]).read_text())


def printed(model: str, command: list[str]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "model.mzn").write_text(model)
        return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True, timeout=120).stdout


class Manual(unittest.TestCase):
    def places_of(self, tag: str) -> list[int]:
        places = [place for place, (its_tag, _) in enumerate(BLOCKS) if its_tag == tag]
        self.assertTrue(places)
        return places

    def test_python(self) -> None:
        for place in self.places_of("python"):
            model, script, expected = (text for _, text in BLOCKS[place - 1 : place + 2])
            self.assertEqual(printed(model, [sys.executable, "-c", script]), expected)

    def test_interface(self) -> None:
        for place in self.places_of("json interface"):
            interface = printed(BLOCKS[place - 1][1], [str(mznu.find_binary()), "interface", "model.mzn"])
            self.assertEqual(json.loads(interface), json.loads(BLOCKS[place][1]))
