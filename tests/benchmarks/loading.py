"""Time and memory against the size of a data file.

Each case runs in a process of its own. It reads the file, finds L and the optimum, and takes 100 steps.
"""

import re
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from problems import Experiment, Method, Problem, run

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


def measure(path):
    import scipy.sparse.linalg  # noqa: F401 (its import is not the data's cost)

    before, started = peak_megabytes(), time.perf_counter()
    result = run(Experiment(Problem("logistic", data=path, mu=1e-4), [Method("nag")], iterations=100))
    assert result.problem.x_star is not None
    return time.perf_counter() - started, peak_megabytes() - before


def in_a_new_process(function, *arguments):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def loading():
    pairs = {write_dense: [(10_000, 100), (100_000, 100)], write_sparse: [(2_000, 5_000), (20_000, 50_000)]}
    with tempfile.TemporaryDirectory() as folder:
        for write, shapes in pairs.items():
            first = None
            for shape in shapes:
                path = Path(folder, "data")
                numbers = in_a_new_process(write, path, *shape)
                figures = np.array([numbers, *in_a_new_process(measure, path)])
                first = figures if first is None else first
                ratios = figures / first
                print(
                    f"{write.__name__[6:]:6} {shape[0]:>7,} × {shape[1]:<6,} numbers ×{ratios[0]:<3.0f}"
                    f" time ×{ratios[1]:<4.1f} ({figures[1]:.2f} s)"
                    f"  memory ×{ratios[2]:<4.1f} ({figures[2]:.0f} MB)"
                )
