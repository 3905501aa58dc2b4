"""Compiles the parser in `tree-sitter-mznu/`, and loads it into py-tree-sitter."""

import ctypes
import hashlib
import os
import tempfile
from functools import cache
from pathlib import Path

from tree_sitter import Language

from evaluation import PROJECT
from evaluation.toolchain import output_of

PARSER = PROJECT / "tree-sitter-mznu/src/parser.c"


@cache
def language() -> Language:
    entry_point = ctypes.CDLL(str(compiled_parser())).tree_sitter_mznu
    entry_point.restype = ctypes.c_void_p
    # py-tree-sitter takes the pointer in a capsule of this name.
    new_capsule = ctypes.pythonapi.PyCapsule_New
    new_capsule.argtypes = [ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p]
    new_capsule.restype = ctypes.py_object
    return Language(new_capsule(entry_point(), b"tree_sitter.Language", None))


def compiled_parser() -> Path:
    """A shared library in the user's cache, named by the hash of its source so that it is never stale."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "mznu/evaluation")
    library = folder / f"parser-{hashlib.sha256(PARSER.read_bytes()).hexdigest()[:16]}.so"
    if not library.exists():
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            unfinished = Path(scratch, library.name)
            output_of(["cc", "-shared", "-fPIC", "-I", PARSER.parent, PARSER, "-o", unfinished])
            unfinished.replace(library)
    return library
