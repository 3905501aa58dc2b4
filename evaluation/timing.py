"""Measures commands, and the language server's answer to an edit."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any, NamedTuple

from evaluation import Failure

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(command: Command) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise Failure(f"this failed: {' '.join(map(str, command))}")
    return Cost(seconds, usage.ru_maxrss / 1024)


def side_by_side(ours: Command, theirs: Command, runs: int) -> tuple[Cost, Cost]:
    """The best of each, with the runs interleaved so that noise meets both alike."""
    pairs = [(measure(ours), measure(theirs)) for _ in range(runs)]
    return min(pair[0] for pair in pairs), min(pair[1] for pair in pairs)


def seconds_per_edit(mznu: Path, model: Path, edits: int) -> float:
    """The median time from sending an edit to getting its diagnostics."""
    text, uri = model.read_text(), model.as_uri()
    times = []
    with subprocess.Popen([mznu, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        if not server.stdin or not server.stdout:
            raise Failure("the language server has no pipes")
        send(server.stdin, "initialize", {"capabilities": {}}, id=0)
        receive(server.stdout)
        send(server.stdin, "initialized", {})
        document = {"uri": uri, "languageId": "minizinc", "version": 0, "text": text}
        send(server.stdin, "textDocument/didOpen", {"textDocument": document})
        for version in range(edits + 1):
            start = time.perf_counter()
            if version:
                changes = [{"text": f"{text}constraint {version}@kg > 1@sec;\n"}]
                change = {"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}
                send(server.stdin, "textDocument/didChange", change)
            while receive(server.stdout).get("params", {}).get("version") != version:
                pass
            times.append(time.perf_counter() - start)
        send(server.stdin, "shutdown", None, id=1)
        receive(server.stdout)
        send(server.stdin, "exit", None)
    return statistics.median(times[1:])


def send(stream: IO[bytes], method: str, params: object, **request: int) -> None:
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **request}).encode()
    stream.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    stream.flush()


def receive(stream: IO[bytes]) -> dict[str, Any]:
    length = 0
    while header := stream.readline().strip():
        if header.startswith(b"Content-Length:"):
            length = int(header.partition(b":")[2])
    if not length:
        raise Failure("the language server stopped")
    message: dict[str, Any] = json.loads(stream.read(length))
    return message
