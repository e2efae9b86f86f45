"""Markdown tables and the figures in them."""

from collections.abc import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def figure(number: float) -> str:
    """Three significant digits, and never an exponent."""
    return f"{number:,.0f}" if abs(number) >= 100 else f"{float(f'{number:.3g}'):.6f}".rstrip("0").rstrip(".")


def ms(seconds: float) -> str:
    return f"{figure(1000 * seconds)} ms"
