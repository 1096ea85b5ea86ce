"""Fuzzes the parsers with libFuzzer, starting from the inputs of the tests."""

import argparse
import hashlib
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import cases

TESTS = Path(__file__).resolve().parent.parent
ENDINGS = {
    ".rpl": "rpl",
    ".vc": "vc",
    ".xml": "calculon",
    ".hy": "hypatia",
    ".ir": "ir",
    ".variables": "variables",
    ".csv": "csv",
}
READERS = ["algebraic", "literal", "document", "messages", *ENDINGS.values()]
LONGEST_INPUT = 1500


def samples() -> Iterator[tuple[str, str]]:
    """Pairs of a reader and a text for it."""
    for path in sorted(TESTS.rglob("*")):
        if path.suffix in ENDINGS:
            text = path.read_text(encoding="utf-8", errors="replace")
            yield ENDINGS[path.suffix], re.sub(r"^[@;] .*\n", "", text, flags=re.MULTILINE)
        elif path.suffix == ".cases":
            for case in cases.read_cases(path.read_text(encoding="utf-8")):
                named = [each for each in READERS if f"--dialect={each}" in case.program.options]
                yield (named or ["rpl"])[0], case.files.get(case.program.file, "")


def protocol_samples() -> Iterator[str]:
    place = {
        "textDocument": {"uri": "a", "version": 2, "text": "1 2 SWPA"},
        "position": {"line": 0, "character": 8},
        "context": {"includeDeclaration": False},
        "contentChanges": [{"text": "« 1"}],
    }
    requests = "hover completion definition references documentSymbol".split()
    for name in [*requests, "didOpen", "didChange", "didSave", "didClose"]:
        number = {"id": 1} if name in requests else {}
        body = json.dumps({**number, "method": f"textDocument/{name}", "params": place})
        yield from (body, f"Content-Length: {len(body)}\r\n\r\n{body}")
    yield '{"id": "x", "method": "workspace/symbol", "params": {"query": "f"}}'


def seed(corpus: Path, reader: str) -> None:
    corpus.mkdir(parents=True, exist_ok=True)
    for language, text in [*samples(), *(("messages", each) for each in protocol_samples())]:
        texts = [text] if language == ("rpl" if reader == "document" else reader) else []
        if reader == "algebraic" and language == "rpl":
            texts = re.findall(r"'([^']+)'", text)
        if reader == "literal" and language == "rpl":
            texts = re.findall(r"#?\{[^{}]*\}|\[.*\]|'[^']+'|\(.*?\)|«[^«»]*»|\S*\d\S*", text)
        for each in map(str.encode, texts):
            (corpus / hashlib.sha1(each).hexdigest()).write_bytes(each)


def fuzz(build: Path, reader: str, seconds: int) -> bool:
    folder = build / "fuzz" / reader
    seed(folder / "corpus", reader)
    (folder / "empty").mkdir(exist_ok=True)
    command = [str(build / "test" / "rpl-fuzz"), f"--reader={reader}", str(folder / "corpus")]
    command += [f"-max_total_time={seconds}", f"-max_len={LONGEST_INPUT}", "-timeout=20"]
    command += ["-close_fd_mask=3", f"-artifact_prefix={folder}/"]
    with (folder / "log").open("w") as log:
        done = subprocess.run(
            command, cwd=folder / "empty", stdin=subprocess.DEVNULL, stderr=log, check=False
        )
    last = (folder / "log").read_text(errors="replace").splitlines()[-1]
    print(
        f"{reader}: " + (f"FAILED; see {folder / 'log'}" if done.returncode else last), flush=True
    )
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("readers", nargs="*", help="of " + ", ".join(READERS) + "; default: all")
    parser.add_argument("--seconds", type=int, default=600, help="for each reader")
    parser.add_argument("--build", type=Path, required=True)
    args = parser.parse_args()
    if unknown := set(args.readers) - set(READERS):
        parser.error("unknown reader: " + ", ".join(sorted(unknown)))
    passed = [
        fuzz(args.build.resolve(), reader, args.seconds) for reader in args.readers or READERS
    ]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
