"""The decoder of cues, against threefive on seeded messages."""

import base64
import json
import random

import pytest
import threefive

from rig import cues
from rig.command import run

# By the names that threefive gives the segmentation types, so that the numbers are checked too.
KINDS = {"Break": "break"} | {
    f"{who} {name}": name.lower().replace(" ", "_")
    for who in ("Provider", "Distributor")
    for name in ("Advertisement", "Placement Opportunity")
}


def decoded(spotplan, *messages):
    return [json.loads(line) for line in run(spotplan, "cue", *messages).stdout.splitlines()]


def signal(action, kind, event, duration):
    fields = {"action": action, "event": event} | ({} if action == "cancel" else {"kind": kind})
    return fields | ({"duration": pytest.approx(duration, abs=0.001)} if duration and action == "out" else {})


def as_threefive_reads(message):
    parsed = threefive.Cue(message).get()
    command = parsed["command"]
    if command["name"] == "Splice Insert":
        action = "out" if command.get("out_of_network_indicator") else "in"
        action = "cancel" if command["splice_event_cancel_indicator"] else action
        return [signal(action, "splice", command["splice_event_id"], command.get("break_duration"))]
    signals = []
    for each in (each for each in parsed["descriptors"] if each["tag"] == 2):
        event = int(each["segmentation_event_id"], 16)
        name, _, edge = each.get("segmentation_message", "").rpartition(" ")
        if each["segmentation_event_cancel_indicator"]:
            signals.append(signal("cancel", None, event, None))
        elif name in KINDS:
            action = {"Start": "out", "End": "in"}[edge]
            signals.append(signal(action, KINDS[name], event, each.get("segmentation_duration")))
    return signals


def any_message(draw):
    def common():
        duration = draw.choice([None, 0, 30, 30.03, draw.randrange(1 << 33) / 90_000])
        return {"event": draw.getrandbits(32), "duration": duration, "cancel": draw.random() < 0.1}

    pts = draw.choice([None, draw.getrandbits(33)])
    if draw.random() < 0.4:
        return cues.splice_insert(**common(), out=draw.random() < 0.7, pts=pts)
    types = [0x10, 0x11, 0x20, 0x21, 0x22, 0x23, *range(0x30, 0x40), 0x44, 0x45]
    descriptors = [
        cues.segment(draw.choice(types), **common(), upid=b"urn:x" * draw.randrange(4))
        for _ in range(draw.randrange(5))
    ]
    descriptors.insert(draw.randrange(5), b"\x00\x08CUEI\x00\x00\x00\x07")  # An avail descriptor.
    return cues.time_signal(*descriptors, pts=pts)


def test_it_agrees_with_an_independent_decoder(spotplan):
    draw = random.Random(35)
    messages = [any_message(draw) for _ in range(1000)]
    seen = set()
    for message, ours in zip(messages, decoded(spotplan, *messages), strict=True):
        theirs = as_threefive_reads(message)
        assert sorted(ours, key=lambda s: s["event"]) == sorted(theirs, key=lambda s: s["event"]), message
        seen |= {(each["action"], each.get("kind")) for each in ours}
    assert len(seen) == 9


def test_the_forms_of_older_encoders_are_read(spotplan):
    """Splices of single components, and commands that do not state their length."""
    messages = [cues.splice_insert(7, 90, components=3, pts=pts, stated=s) for pts in (None, 5) for s in (True, False)]
    assert decoded(spotplan, *messages) == 4 * [[signal("out", "splice", 7, 90)]]
    message = cues.time_signal(cues.segment(cues.BREAK_START, 7, 90, components=2), pts=5, stated=False)
    assert decoded(spotplan, message) == [[signal("out", "break", 7, 90)]]


def test_ends_come_before_starts_and_a_break_before_its_parts(spotplan):
    kinds = cues.ADVERTISEMENT_START, cues.OPPORTUNITY_START, cues.BREAK_START, cues.BREAK_END
    (signals,) = decoded(spotplan, cues.time_signal(*(cues.segment(kind, event) for event, kind in enumerate(kinds))))
    assert [each["event"] for each in signals] == [3, 2, 1, 0]


def test_each_spelling_of_the_bytes_is_read(spotplan):
    raw = base64.b64decode(cues.splice_insert(0xFFFFFFFF, 30.03))
    spellings = [raw.hex(), "0x" + raw.hex().upper(), raw.hex(" "), (raw + b"\xff" * 20).hex()]
    spellings.append(base64.urlsafe_b64encode(raw).decode().rstrip("="))
    assert decoded(spotplan, *spellings) == 5 * [[signal("out", "splice", 0xFFFFFFFF, 30.03)]]


def test_other_commands_and_private_descriptors_say_nothing(spotplan):
    private = cues.segment(cues.BREAK_START, 1).replace(b"CUEI", b"ACME")
    others = [cues.section(kind, b"", cues.segment(cues.BREAK_START, 1)) for kind in (0, 7)]
    assert decoded(spotplan, *others, cues.time_signal(private)) == [[], [], []]


WHOLE = base64.b64decode(cues.splice_insert(1, 60))


@pytest.mark.parametrize(
    ("message", "cause"),
    [
        (cues.splice_insert(1, 60, encrypted=True), "encrypted"),
        (WHOLE[:-1].hex(), "cut off: it has 34 bytes of 35"),
        ("fc30", "cut off in its header"),
        (cues.section(5, WHOLE[14:22]), "cut off in its command"),
        (cues.time_signal(cues.segment(cues.BREAK_START, 1)[:-4]), "cut off in its descriptors"),
        ((WHOLE[:17] + b"\x02" + WHOLE[18:]).hex(), "wrong checksum"),
        ("/DA!", "neither base64 nor hex"),
        ("4740001c", "not a SCTE-35 message"),
    ],
)
def test_a_bad_cue_is_rejected_by_name(spotplan, message, cause):
    assert cause in run(spotplan, "cue", message, status=2).stderr
    done = run(spotplan, "solve", "-", input=json.dumps(cues.cue(message)), status=2)
    assert "cue: scte35: " in done.stderr
    assert cause in done.stderr
