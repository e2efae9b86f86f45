"""Finds the command blocks of a Markdown page.

Each `sh` block is run. A `text` block right after one is what it must print. A comment on the line before a block,
<!-- test: DIRECTIVE; DIRECTIVE -->, says what else it needs:

  file NAME         it is no command, but is saved as NAME for the blocks after it
  exit STATUS       it ends with this status
  broker            a real broker stands in for localhost:9092
  daemon            likewise, with a daemon on it whose site stands in for 127.0.0.1:9650
  background        it runs until the page ends; it has a broker
  retry             it is repeated until it passes, as it reads what a daemon is about to publish
  with ARGUMENTS    these are appended, to shorten it
  instead COMMAND   this shorter form is run in its place
  covered by PATH   it cannot run here, and the test or script at PATH does the same
"""

import re
import textwrap
from dataclasses import dataclass

BLOCK = re.compile(
    r"^(?: *<!-- test: (?P<directives>[^\n]*?) -->\n+)?"
    r"(?P<indent> *)```(?P<language>\w*)[^\n]*\n(?P<body>.*?)^(?P=indent)```$",
    re.MULTILINE | re.DOTALL,
)
DIRECTIVE = re.compile(r"(broker|daemon|background|retry)|(file|exit|with|instead|covered by) (.+)")


@dataclass
class Block:
    line: int
    language: str
    body: str
    directives: dict[str, str]
    expected: str = ""

    @property
    def script(self):
        return self.directives.get("instead") or f"{self.body.rstrip()} {self.directives.get('with', '')}".rstrip()


def directives_of(comment, line):
    directives = {}
    for text in comment.split("; ") if comment else []:
        found = DIRECTIVE.fullmatch(text)
        assert found, f"line {line}: unknown directive {text!r}"
        directives[found[1] or found[2]] = found[3] or ""
    return directives


def blocks_of(text):
    blocks, previous_end = [], 0
    for found in BLOCK.finditer(text):
        line = text.count("\n", 0, found.start("body"))
        block = Block(line, found["language"], textwrap.dedent(found["body"]), directives_of(found["directives"], line))
        assert block.language not in ("bash", "shell", "console"), f"line {line}: commands go in sh blocks"
        assert block.language or not re.match(r"\$ |spotplan |scripts/", block.body), f"line {line}: mark it as sh"
        follows_command = blocks and blocks[-1].language == "sh" and not text[previous_end : found.start()].strip()
        if block.language == "text" and follows_command and not block.directives:
            blocks[-1].expected += block.body
        else:
            blocks.append(block)
        previous_end = found.end()
    return blocks


def first_line_missing(expected, output):
    """Lines must come in order. Runs of spaces count as one, and ... matches anything."""
    printed = iter(" ".join(line.split()) for line in output.splitlines())
    for line in filter(str.strip, expected.splitlines()):
        pattern = ".*".join(re.escape(" ".join(part.split())) for part in line.split("..."))
        if pattern != ".*" and not any(re.fullmatch(pattern, candidate) for candidate in printed):
            return line
    return None


def prose_of(text):
    return BLOCK.sub("", text)


def anchors_of(text):
    headings = re.findall(r"^#+ (.*)", prose_of(text), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}
