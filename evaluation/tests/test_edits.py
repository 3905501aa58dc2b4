"""Recording edits and applying them."""

import random
import tempfile
import unittest
from functools import cache
from pathlib import Path, PurePosixPath

from evaluation import Failure
from evaluation.edits import Edit, ModelEdits, apply, read, to_toml
from evaluation.token_diff import common_subsequence, edits_between


def longest_length(old: str, new: str) -> int:
    @cache
    def length(x: int, y: int) -> int:
        if x == len(old) or y == len(new):
            return 0
        return 1 + length(x + 1, y + 1) if old[x] == new[y] else max(length(x + 1, y), length(x, y + 1))

    return length(0, 0)


class Difference(unittest.TestCase):
    def recorded(self, original: str, annotated: str) -> list[Edit]:
        edits = edits_between(original, annotated)
        self.assertEqual(apply(edits, original.encode()).text, annotated)
        return edits

    def test_positions_count_bytes(self) -> None:
        self.assertEqual(self.recorded("% é\r\nint: x;", "% é\r\nint@kg: x;"), [Edit(9, 0, "@kg")])

    def test_a_unit_is_inserted_whole(self) -> None:
        self.assertEqual(self.recorded("any: y = f(t);", "any: y = f(t@coord(t));"), [Edit(12, 0, "@coord(t)")])

    def test_a_rewrite_holds_only_the_new_tokens(self) -> None:
        self.assertEqual(self.recorded("int: y = a + b;", "int: y = a - b;"), [Edit(11, 1, "-")])

    def test_a_changed_comment_is_not_copied(self) -> None:
        self.assertEqual(self.recorded("% in pounds each", "% in kilos each"), [Edit(5, 6, "kilos")])

    def test_a_syntax_error_is_refused_with_its_line(self) -> None:
        with self.assertRaisesRegex(Failure, "syntax error on line 2"):
            edits_between("int: x;\nint: y;", "int: x;\nint@: y;")

    def test_the_subsequence_is_common_and_longest(self) -> None:
        rng = random.Random(1)
        for _ in range(500):
            old, new = ("".join(rng.choices("abc", k=rng.randrange(9))) for _ in range(2))
            pairs = common_subsequence(old, new)
            self.assertEqual([old[x] for x, _ in pairs], [new[y] for _, y in pairs])
            self.assertEqual(len(pairs), longest_length(old, new), (old, new))


class Files(unittest.TestCase):
    def test_an_entry_is_read_as_it_was_written(self) -> None:
        edits = [Edit(0, 0, 'include "units.mzn";\r\n'), Edit(4, 2), Edit(9, 1, "\\/ é")]
        entry = ModelEdits(PurePosixPath("2021/van/van.mzn"), "ab12", "routing", None, edits)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, entry.file_name)
            path.write_text(to_toml(entry), encoding="utf-8")
            self.assertEqual(read(path), entry)

    def test_edits_out_of_place_are_refused(self) -> None:
        for edits in ([Edit(2, 2)], [Edit(2), Edit(1)]):
            with self.assertRaises(Failure):
                apply(edits, b"abc")
