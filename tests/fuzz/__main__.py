"""Gives each parser damaged inputs, then large ones. Each must be read, or refused clearly, and quickly."""

import argparse
import signal
import sys
import tempfile
import traceback
from collections import Counter

from tui.process import limit_threads

LARGE = 100_000  # characters
PIECES = 20_000
ONE_IN = 20  # inputs is large


class TooSlow(BaseException):
    """No reader catches it."""


def interrupt(*_):
    raise TooSlow


def within(seconds, read):
    """Of the processor's time, which a busy machine does not stretch."""
    from tests.fuzz.trials import outcome_of

    signal.signal(signal.SIGPROF, interrupt)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        return outcome_of(read)
    except TooSlow:
        return traceback.format_exc(limit=-5)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def main():
    limit_threads()
    from tests.fuzz.parsers import PARSERS
    from tests.fuzz.trials import drawn, shaped

    kinds = [*PARSERS, "shapes"]
    parser = argparse.ArgumentParser("python -m tests.fuzz", description=__doc__)
    parser.add_argument("inputs", type=int, help="for each parser")
    parser.add_argument("seed", type=int, nargs="?", default=0, help="that of the first input")
    parser.add_argument("--only", nargs="+", choices=kinds, default=kinds)
    parser.add_argument("--seconds", type=float, default=3, help="the most that an input may take")
    asked = parser.parse_args()
    seeds, faults = range(asked.seed, asked.seed + asked.inputs), 0
    for kind in asked.only:
        with tempfile.TemporaryDirectory(prefix="fuzz-") as folder:
            counts = Counter()
            if kind == "shapes":
                groups = [shaped(folder, PIECES)]
            else:
                large = [seed for seed in seeds if seed % ONE_IN == 0]
                groups = [drawn(kind, seeds, folder), drawn(kind, large, folder, LARGE)]
            for name, given, read in (trial for group in groups for trial in group):
                if (outcome := within(asked.seconds, read)) not in ("read", "refused"):
                    print(f"{name}: {given!r:.300}\n{outcome}", flush=True)
                    outcome = "faults"
                counts[outcome] += 1
        print(f"{kind}:", ", ".join(f"{count:,} {name}" for name, count in counts.most_common()), flush=True)
        faults += counts["faults"]
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
