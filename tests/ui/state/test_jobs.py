import threading

from tidal_core import InputError
from tidal_core.ui.state.jobs import Job


def test_jobs_queue_in_order_on_two_workers_and_a_cancelled_one_never_runs():
    started = []
    gates = [threading.Event() for _ in range(5)]

    def work(number):
        def run(job):
            started.append(number)
            gates[number].wait(60)
            return number

        return run

    jobs = [Job.queued(work(number)) for number in range(5)]
    assert [job.place for job in jobs] == [None, None, 1, 2, 3]
    jobs[3].cancel()
    assert jobs[4].place == 2
    for number in (0, 2, 4, 1):
        gates[number].set()
        assert jobs[number].wait(60)
    assert [job.result for job in jobs] == [0, 1, 2, None, 4]
    assert [number for number in started if number > 1] == [2, 4]


def test_a_refusal_becomes_the_jobs_error():
    def refuse(job):
        raise InputError("No.")

    job = Job.queued(refuse)
    assert job.wait(60)
    assert job.error == "No."
