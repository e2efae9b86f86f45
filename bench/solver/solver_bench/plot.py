"""Instances proven against time."""

from pathlib import Path

from .contest import Contest


def draw(contests: list[Contest], path: Path) -> None:
    from matplotlib.figure import Figure  # Only here, so that the rest runs without it.

    columns = min(3, len(contests))
    rows = -(-len(contests) // columns)
    figure = Figure(figsize=(max(6, 3.4 * columns), 2.4 * rows + 0.6), layout="constrained")
    for number, contest in enumerate(contests, 1):
        axes = figure.add_subplot(rows, columns, number)
        matches, effort = contest.matches, contest.suite.effort
        for label, colour, limit, times in (
            ("spotplan", "#0072b2", effort.own_seconds, [m.own.seconds for m in matches if m.own.proven]),
            ("best peer", "#d55e00", effort.peer_seconds, [m.peer_seconds for m in matches if m.peer_proven]),
        ):
            steps = [1e-6, *sorted(times), max([limit, *times])] if times else []
            counts = [*range(len(times) + 1), len(times)] if times else []
            axes.step(steps, counts, where="post", color=colour, label=label)
        axes.set(title=contest.suite.name, xscale="log", xlim=(5e-6, 100), ylim=(0, 1.05 * len(matches)))
        axes.set_xticks([1e-5, 1e-3, 0.1, 10], ["10 µs", "1 ms", "0.1 s", "10 s"])
        axes.set_yticks([0, len(matches) // 2, len(matches)])
        axes.minorticks_off()
        axes.grid(alpha=0.3)
    figure.supylabel("instances proven")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    figure.savefig(path, dpi=90)
