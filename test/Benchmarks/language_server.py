"""Times rpl-lsp on a file of 5,000 lines. Each request follows a change, so nothing is cached."""
import json
import re
import subprocess
import time
from itertools import count
from pathlib import Path
from typing import Any

from timing import HERE

LINES = 5000
REQUESTS = ["hover", "completion", "definition", "references", "documentSymbol"]


def large_source() -> str:
    """Copies of the everyday programs, each with its own names for the programs that it stores."""
    lines: list[str] = []
    for copy in count():
        for path in sorted((HERE / "programs").glob("*.rpl")):
            text = path.read_text(encoding="utf-8")
            for name in set(re.findall(r"» '(\w+)' L?STO", text)):
                text = re.sub(rf"(?<![\w→]){name}(?![\w→])", f"{name}{path.stem}{copy}", text)
            lines += f"«\n{text}» 'Part{path.stem}{copy}' STO".splitlines()
            if len(lines) >= LINES:
                return "\n".join(lines) + f"\nPart{path.stem}{copy}"
    raise AssertionError


class Client:
    def __init__(self, server: subprocess.Popen[bytes]) -> None:
        assert server.stdin is not None and server.stdout is not None
        self.requests, self.replies = server.stdin, server.stdout

    def send(self, method: str, parameters: dict[str, Any], **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more})
        self.requests.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
        self.requests.flush()

    def receive(self) -> Any:
        length = int(self.replies.readline().split()[1])
        self.replies.readline()
        return json.loads(self.replies.read(length))


def measure(tools: Path, runs: int) -> bool:
    """Prints the longest time of each, and tells whether each had an answer."""
    text = large_source()
    last_line = text.count("\n")
    document = {"uri": Path("large.rpl").resolve().as_uri()}
    place = {"textDocument": document, "position": {"line": last_line, "character": 3}}
    print(f"{last_line + 1} lines, {len(text.encode())} bytes; the worst of {runs} runs, in ms")
    is_answered = True
    pipe = subprocess.PIPE
    with subprocess.Popen([tools / "rpl-lsp"], stdin=pipe, stdout=pipe) as server:
        client = Client(server)
        client.send("initialize", {}, id=0)
        client.receive()
        start = time.perf_counter()
        client.send("textDocument/didOpen", {"textDocument": {**document, "text": text}})
        client.receive()
        print(f"{'opening':16}{1000 * (time.perf_counter() - start):6.1f}")
        for request in ["diagnostics", *REQUESTS]:
            times = []
            for run in range(runs):
                change = {"textDocument": document, "contentChanges": [{"text": text + " " * run}]}
                start = time.perf_counter()
                client.send("textDocument/didChange", change)
                if request in REQUESTS:
                    client.send(f"textDocument/{request}", place, id=1)
                replies = [client.receive() for _ in range(2 if request in REQUESTS else 1)]
                times.append(time.perf_counter() - start)
                is_answered &= all(each.get("result") or each.get("params") for each in replies)
            print(f"{request:16}{1000 * max(times):6.1f}")
        client.send("shutdown", {}, id=2)
        client.receive()
        client.send("exit", {})
    return is_answered and server.returncode == 0
