"""Launches the app again and again, in each mode by turns, and prints the faults and the counts."""

import argparse
import itertools
import os
import sys
import tempfile
from collections import Counter

from tui.process import favour_the_screen, limit_threads

MODES = ("off", "sixel", "kitty", "headless", "off-ru", "sixel-ru", "kitty-ru")


def launch(mode, seed, count, folder, floods):
    from tests.monkey.headless import Headless
    from tests.monkey.on_terminal import OnTerminal

    if mode == "headless":
        return Headless(seed, folder, floods).run(count)
    return OnTerminal(seed, folder, *mode.split("-"), floods=floods).run(count)


def main():
    parser = argparse.ArgumentParser("python -m tests.monkey", description=__doc__)
    parser.add_argument("events", type=int)
    parser.add_argument("seed", type=int, nargs="?", default=0, help="that of the first launch")
    parser.add_argument("--modes", nargs="+", choices=MODES, default=MODES, help="pictures, and the language")
    parser.add_argument("--each", type=int, default=3000, help="events a launch")
    parser.add_argument(
        "--floods", type=float, default=0.1, help="the share of bursts that are mostly not drawn"
    )
    asked = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each launch would compile the package afresh
    limit_threads()
    favour_the_screen()
    modes, sent, taken, seen, faults = Counter(), Counter(), Counter(), Counter(), 0
    with tempfile.TemporaryDirectory(prefix="monkey-") as root:
        os.environ["MPLCONFIGDIR"] = root
        for seed, mode in zip(itertools.count(asked.seed), itertools.cycle(asked.modes)):
            if (left := asked.events - sent.total()) <= 0:
                break
            with tempfile.TemporaryDirectory(dir=root) as folder:
                monkey = launch(mode, seed, min(asked.each, left), folder, asked.floods)
            modes[mode] += monkey.sent.total()
            sent, seen, faults = sent + monkey.sent, seen + monkey.seen, faults + len(monkey.faults)
            taken.update(places := Counter(monkey.state["taken"]))
            print(f"seed {seed}, {mode}: {len(monkey.faults)} faults;", dict(monkey.sent), dict(places))
            print(*(fault + "\n" for fault in dict.fromkeys(monkey.faults)), sep="", end="", flush=True)
    print(f"{sent.total():,} events, {faults} faults")
    for title, counts in {"by mode": modes, "by kind": sent, "input taken in": taken, "seen": seen}.items():
        print(f"{title}:", ", ".join(f"{name} {count:,}" for name, count in counts.most_common()))
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
