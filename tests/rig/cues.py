"""Makes SCTE-35 messages, and the events that carry them."""

import base64
from typing import Any

BREAK_START, BREAK_END = 0x22, 0x23
ADVERTISEMENT_START, ADVERTISEMENT_END = 0x30, 0x31
OPPORTUNITY_START, OPPORTUNITY_END = 0x34, 0x35


def bits(*fields: tuple[int, int]) -> bytes:
    """Packs pairs of a width and a value. A value of -1 is all ones, as reserved bits are."""
    text = "".join(format(value % (1 << width), f"0{width}b") for width, value in fields)
    return int(text, 2).to_bytes(len(text) // 8)


def checksum(data: bytes) -> bytes:
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte << 24
        for _ in range(8):
            crc = crc << 1 ^ (0x104C11DB7 if crc >> 31 else 0)
    return crc.to_bytes(4)


def section(kind: int, command: bytes, descriptors: bytes = b"", encrypted: bool = False, stated: bool = True) -> str:
    body = bits((8, 0), (1, encrypted), (6, encrypted), (33, 0), (8, 0), (12, -1), (12, len(command) if stated else -1))
    body += bytes([kind]) + command + len(descriptors).to_bytes(2) + descriptors
    whole = bits((8, 0xFC), (4, 3), (12, len(body) + 4)) + body
    return base64.b64encode(whole + checksum(whole)).decode()


def splice_time(pts: int | None) -> bytes:
    return b"\x7f" if pts is None else bits((7, -1), (33, pts))


def splice_insert(
    event: int,
    duration: float | None = None,
    out: bool = True,
    cancel: bool = False,
    pts: int | None = None,
    components: int = 0,
    **options: Any,
) -> str:
    command = bits((32, event), (1, cancel), (7, -1))
    if not cancel:
        command += bits((1, out), (1, not components), (1, duration is not None), (1, pts is None), (4, -1))
        when = b"" if pts is None else splice_time(pts)
        streams = b"".join(bytes([tag]) + when for tag in range(components))
        command += bytes([components]) + streams if components else when
        command += b"" if duration is None else bits((7, -1), (33, round(duration * 90_000)))
        command += bytes(4)
    return section(5, command, **options)


def segment(
    kind: int, event: int, duration: float | None = None, cancel: bool = False, upid: bytes = b"", components: int = 0
) -> bytes:
    """A segmentation descriptor, for `time_signal`."""
    body = b"CUEI" + bits((32, event), (1, cancel), (7, -1))
    if not cancel:
        body += bits((1, not components), (1, duration is not None), (6, -1))
        body += bytes([components]) + bytes(6 * components) if components else b""
        body += b"" if duration is None else bits((40, round(duration * 90_000)))
        body += bytes([0x0F if upid else 0, len(upid)]) + upid + bytes([kind, 0, 0])
    return bytes([2, len(body)]) + body


def time_signal(*descriptors: bytes, pts: int | None = None, **options: Any) -> str:
    return section(6, splice_time(pts), b"".join(descriptors), **options)


def cue(message: str, channel: str = "NEWS", **fields: Any) -> dict[str, Any]:
    return {"type": "cue", "channel": channel, "scte35": message, **fields}
