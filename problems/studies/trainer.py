"""A process that trains autoencoders: a line of JSON in for each, and a line out.

It ends as soon as its input closes, so it cannot outlive whoever started it.
"""

import json
import os
import queue
import signal
import sys
import threading
from typing import Any

from problems.experiments.experiment import Experiment
from problems.methods.choice import Method
from problems.objectives import build
from problems.running.goal import goal_of
from problems.running.run import Run
from problems.settings.problem import Problem


def final_error(problem: Problem, method: Method) -> float:
    """Infinite if it diverges. It tells how far it is on the way."""
    objective = build(problem)
    goal = goal_of(Experiment(problem), objective)
    run, told = Run(objective, method, goal, ["f"], every=2**40), 0.0
    while run.status is None:
        run.advance()
        if (share := run.steps / (goal.iterations + 1)) > told + 0.02:
            _say(share=(told := share))
    return float("inf") if run.status == "diverged" else float(run.recorded()["f"][-1])


def _say(**message: object) -> None:
    print(json.dumps(message), flush=True)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to answer
    if hasattr(os, "nice"):
        os.nice(10)  # on a shared server, everyone's keys come first
    tasks: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()

    def listen() -> None:
        for line in sys.stdin:
            tasks.put(json.loads(line))
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while task := tasks.get():
        try:
            _say(error=final_error(Problem(**task["problem"]), Method(**task["method"])))
        except Exception as failure:
            _say(failure=str(failure) or type(failure).__name__)


if __name__ == "__main__":
    main()
