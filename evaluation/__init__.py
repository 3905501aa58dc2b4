"""The harness behind `scripts/evaluate`."""

from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent


class Failure(Exception):
    """Something to tell the user, without a traceback."""
