"""Jobs: who shares one, what outlasts a key, and that none leaves a thread behind."""

import threading
import time
from dataclasses import dataclass

import pytest

from problems import Problem
from problems.core.progress import Cancelled, checkpoint, watched_by
from problems.objectives import build
from problems.studies.jobs import Jobs
from problems.studies.study import Stream, finish
from problems.studies.threaded import Threaded


@dataclass(frozen=True)
class Counting:
    last: int

    def start(self, objective, previous):
        return Stream(checkpoint("Counting") or number for number in range(self.last + 1))


def test_equal_studies_share_a_job_which_outlasts_a_look_elsewhere_but_not_the_objective():
    objective = build(Problem("hobbits"))
    jobs = Jobs([Counting(5), Counting(5)], objective, None)
    jobs.advance()
    jobs.advance()
    assert jobs.answer() == {Counting(5): 2}
    jobs = Jobs([Counting(5)], objective, Jobs([], objective, jobs))
    assert jobs.answer() == {Counting(5): 2}
    assert Jobs([Counting(5)], build(Problem("piecewise")), jobs).answer() == {Counting(5): 0}


def test_jobs_take_turns():
    jobs = Jobs([Counting(1000), Counting(3)], build(Problem("hobbits")), None)
    for _ in range(8):
        jobs.advance()
    assert (jobs.answer(), jobs.pending) == ({Counting(1000): 4, Counting(3): 3}, [Counting(1000)])


def test_a_key_does_not_end_a_generator_s_job():
    def interrupt(stage, share):
        raise Cancelled

    job = Counting(3).start(None, None)
    with watched_by(interrupt):
        job.advance()
    assert finish(job) == 3


def slow_count(report):
    for number in range(20):
        time.sleep(0.002)
        report(number)
    return "all"


def test_a_thread_proceeds_only_in_its_turn_ends_when_closed_and_can_begin_again():
    before, job = set(threading.enumerate()), Threaded(slow_count, None)
    job.advance()
    reached = job.answer()
    time.sleep(0.05)
    assert job.answer() == reached is not None
    job.close()
    assert (set(threading.enumerate()) <= before, job.done) == (True, False)
    assert finish(job) == "all"


def test_a_thread_s_failure_is_raised_to_whoever_advances_it():
    with pytest.raises(ZeroDivisionError):
        finish(Threaded(lambda report: 1 / 0, None))
