"""Writes the first inputs of each fuzz target into a folder of its own, under the folder that is named."""

import base64
import json
import sys
from pathlib import Path

from rig import cues

ROOT = Path(__file__).parents[2]


def files(*patterns):
    return [path.read_bytes() for pattern in patterns for path in sorted(ROOT.glob(pattern))]


CUES = [
    cues.splice_insert(1, 60, pts=5, components=2, stated=False),
    cues.time_signal(cues.segment(cues.BREAK_START, 1, 60, upid=b"x"), cues.segment(cues.OPPORTUNITY_END, 2), pts=5),
]
TERMS = {"id": "X", "duration": "00:00:30;00", "days": "M-F", "daypart": "6a-7p", "only": ["a"], "avoid": "b"}
EVENTS = [
    cues.cue(CUES[0], time=60),
    {"type": "filler", "elastic": True, "release": "2027-03-01", **TERMS},
    {"type": "commercial", "expires": "1 Mar 2027", "gaps": {"order": "5m"}, "logged": {"break": "B"}, **TERMS},
    {
        "type": "order",
        "from": "2027-03-01",
        "to": "2027-03-09",
        "spots": 2,
        "per": "week",
        "copies": [{"id": 1}],
        **TERMS,
    },
    {"type": "break", "id": "B", "channel": "A", "start": 60, "duration": 60, "float": "1m", "tags": ["a"]},
]
PLAN_EVENTS = b"".join(files("examples/events.jsonl", "tests/plan/every_event.jsonl"))
CCMS = "LOI 0301 201000 2000 0100 001 001 000030 000000 00000000 000 00000007001 {} Bakery\r\nEND\r\n"
WORKBOOK = [
    '<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>duration</t></is></c>'
    '<c t="str"><v>due</v></c></row><row><c s="2"><v>7</v></c><c s="1"><v>3.47E-4</v></c><c><v>46447.8</v></c></row>'
    "</sheetData></worksheet>",
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm:ss"/></numFmts>'
    '<cellXfs><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="0"/></cellXfs></styleSheet>',
    "<sst><si><r><t>id</t></r></si></sst>",
    '<workbook><workbookPr date1904="0"/><sheets><sheet name="A" id="1"/></sheets></workbook>',
    '<Relationships><Relationship Id="1" Type="worksheet" Target="sheet.xml"/>'
    '<Relationship Id="2" Type="styles" Target="styles.xml"/>'
    '<Relationship Id="3" Type="sharedStrings" Target="strings.xml"/></Relationships>',
]

SEEDS = {
    "values": [
        *("t2027-03-01T20:10:00.5+01:00", "tMarch 1st 2027 8:10 pm", "t1/13/27", "t2027-03-01 25:00:00;02"),
        *("l1h30m", "lPT1M30.5S", "l00:00:30;00", "l1,5", "dMon-Fri, Su", "dMTWTF--", "p6:30-10a", "p18:00-26:00"),
        *("a[::1]:9650", "hhttp://localhost/a%20b?c"),
    ],
    "events": [*map(json.dumps, EVENTS), *PLAN_EVENTS.splitlines()],
    "cues": [*CUES, *(base64.b64decode(message)[3:-4] for message in CUES)],
    "settings": files("config/spotplan.yaml", "examples/typical-station.yaml"),
    "documents": [*files("examples/*.json*", "examples/typical-morning.yaml"), "a: &a {id: 1}\nbreaks: [{<<: *a}]"],
    "schedule": files("tests/release1/examples/hour-schedule.json"),
    "sheet": [
        *files("examples/*.csv"),
        "Order;Length;Start Date;End Date;Spots;Days;Daypart\nO;:30;01.03.2027;14.03.2027;5;M-F;6a-7p\n",
    ],
    "layout": [
        b"\f".join(files("examples/log-layout.yaml", "examples/log.csv")),
        'holds: log\nheader: false\ncolumns: {start: "1-8", duration: "10-13", positions: "15-16"}\nwindow: 1h\n'
        'set: {channel: A, date: 2027-03-01}\nvalues: {positions: {"99": last}}\f20:10:00 0:30 99\n',
    ],
    "workbook": ["\f".join(WORKBOOK)],
    "ccms": [CCMS.format(status) + end for status in ("0000", "0008") for end in ("", "\n")],
    "as_run": files("examples/as-run.xml"),
    "plan": [
        PLAN_EVENTS,
        b"".join(files("tests/plan/state_format_1.tsv", "tests/plan/every_event.jsonl")),
        "\n".join(map(json.dumps, EVENTS)),
    ],
}

for target, seeds in SEEDS.items():
    folder = Path(sys.argv[1]) / target
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed.encode() if isinstance(seed, str) else seed)
