"""Which differences between two plain models matter."""

import unittest

from evaluation.same_program import is_same_program


class SameProgram(unittest.TestCase):
    def test_layout_parentheses_and_neutral_operands_do_not_matter(self) -> None:
        for first, second in [
            ("var 0..9: x; % é", "var (0 .. 9)   : x"),
            ("any: y = a + b * c;", "any: y = ((a) + (b * c));"),
            ("any: y = a * b + c;", "any: y = 1 * a * b div (1) + (c - 0) * 1;"),
        ]:
            self.assertTrue(is_same_program(first, second), second)

    def test_all_else_does(self) -> None:
        for first, second in [
            ("any: y = a - b + c;", "any: y = a - (b + c);"),
            ("any: y = a;", "any: y = a * 2;"),
            ("any: y = a;", "any: y = a * 1.0;"),
            ("any: y = a;", "any: y = 0 - a;"),
            ("any: y = a;", "any: y = 1 div a;"),
            ("any: y = f(a);", "any: y = f((a,));"),
            ('output ["a b"];', 'output ["a  b"];'),
            ("var opt 1..3: a; any: y = a;", "var opt 1..3: a; any: y = a * 1;"),
        ]:
            self.assertFalse(is_same_program(first, second), second)
