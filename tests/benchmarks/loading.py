"""Time and memory against the size of a data file. Each case runs in a process of its own."""

import bz2
import gzip
import lzma
import re
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from problems import Experiment, Method, Problem, run
from problems.files.data import read_samples
from tests.benchmarks.report import report

PER_ROW = 50  # non-zeros of the sparse files


def write_dense(path, rows, dim):
    random = np.random.RandomState(0)
    features = random.randn(rows, dim)
    labels = features @ random.randn(dim) + 5 * random.logistic(size=rows) > 0
    np.savetxt(path, np.column_stack([features, labels]), fmt="%.6g", delimiter=",")
    return rows * dim


def write_sparse(path, rows, dim):
    random = np.random.default_rng(0)
    weights = random.normal(size=dim)
    with open(path, "w") as file:
        for _ in range(rows):
            places, values = np.sort(random.choice(dim, PER_ROW, replace=False)), random.random(PER_ROW)
            label = 1 if values @ weights[places] + random.logistic() > 0 else -1
            print(
                label, *(f"{i + 1}:{value:.6g}" for i, value in zip(places, values, strict=True)), file=file
            )
    return rows * PER_ROW


def peak_megabytes():
    """Not getrusage's, which a new process inherits."""
    return int(re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1e3


def with_numpy(path):
    np.loadtxt(path, delimiter=",")


def reading(path):
    read_samples(Problem(data=path), classes=True)


def fitting(path):
    """It reads the file, finds L and the optimum, and takes 100 steps."""
    result = run(Experiment(Problem("logistic", data=path, mu=1e-4), [Method("nag")], iterations=100))
    assert result.problem.x_star is not None


def measure(work, path):
    """Seconds, and the growth of the peak in MB."""
    import scipy.sparse.linalg  # noqa: F401 (its import is not the data's cost)

    before, started = peak_megabytes(), time.perf_counter()
    work(path)
    return time.perf_counter() - started, peak_megabytes() - before


def costs(path, *works):
    """The best of three for each. They take turns."""
    return np.min([[in_a_new_process(measure, work, path) for work in works] for _ in range(3)], axis=0)


def in_a_new_process(function, *arguments):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def report_both(what, cost, yardstick, unit, most):
    for name, value, base, sign in zip(("time", "memory"), cost, yardstick, ("s", "MB"), strict=True):
        report(f"{what}, {name}", value / base, unit, most=most, detail=f"{value:.3g} {sign} for {base:.3g}")


def loading():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "data")
        for shape in ((100_000, 100), (250_000, 10)):
            in_a_new_process(write_dense, path, *shape)
            yardstick, read, fitted = costs(path, with_numpy, reading, fitting)
            report_both("read CSV {:,} × {}".format(*shape), read, yardstick, "× loadtxt", 2)
            report_both("  and fit it", fitted, yardstick, "× loadtxt", None)
        for write, rows, dim in ((write_dense, 10_000, 100), (write_sparse, 2_000, 5_000)):
            found = []
            for factor in (1, 10):
                in_a_new_process(write, path, rows * factor, dim)
                found.append(costs(path, reading, fitting))
            for what, small, large in zip(("read", "fit"), *found, strict=True):
                report_both(f"{what} 10 × {rows:,} {write.__name__[6:]} rows", large, small, "× a tenth", 12)


MEMORY_CAP = 10**9  # bytes of address space
PAIRS = " ".join(f"{index}:1" for index in range(1, 100))
PAST_LIMITS = {  # a text, how often it is written, and what follows
    "10,000,001 rows": ("1.5,2\n", 10_000_001, ""),
    "510,000 × 100": (",".join(["0.123456"] * 100) + "\n", 510_000, ""),
    "4,000,000 rows of 900 words": ("".join(f"w{word},{word % 7}\n" for word in range(900)), 4445, ""),
    "2,000 different words": ("".join(f"w{word},{word % 7}\n" for word in range(2000)), 2000, ""),
    "51,000,000 pairs of LIBSVM": (f"1 {PAIRS}\n", 520_000, ""),
    "a last index of 5,000,001": (f"1 {PAIRS}\n", 400_000, "0 5000001:1\n"),
    "a last number of 1e31": (",".join(["0.123456"] * 100) + "\n", 490_000, "1e31," * 99 + "1\n"),
    "a file of 510 MB": ("1,2\n" * 1000, 127_500, ""),
}


def refusal_time(path):
    """Of the whole command, its start included."""

    def capped():
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))

    words = [sys.executable, "-m", "tui", "run", "--problem", "least-squares", "--data", path]
    started = time.perf_counter()
    ended = subprocess.run(words, capture_output=True, text=True, preexec_fn=capped, check=False)
    assert ended.returncode == 2, ended.stderr
    assert "limit" in ended.stderr, ended.stderr
    return time.perf_counter() - started


def refusals():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "data")
        for what, (text, times, last) in PAST_LIMITS.items():
            with path.open("w") as file:
                file.writelines([text] * times + [last])
            report(f"refuse {what}", min(refusal_time(path) for _ in range(3)), "s", most=2)
        for pack in (gzip, lzma, bz2):
            path.write_bytes(pack.compress(b"1,2\n" * 2_500_000) * 51)
            report(
                f"refuse 510 MB in {pack.__name__}", min(refusal_time(path) for _ in range(3)), "s", most=2
            )
