"""Timing, and reporting a figure beside its target."""

import statistics
import time

missed = []


def seconds(job):
    started = time.perf_counter()
    job()
    return time.perf_counter() - started


def medians(*jobs, runs):
    """The jobs take turns, so that a busy spell of the machine falls on all alike."""
    rounds = [[seconds(job) for job in jobs] for _ in range(runs + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def report(what, value, limit, unit, detail=""):
    if value > limit:
        missed.append(what)
    verdict = "MISSED" if value > limit else "ok"
    print(f"{verdict:6} {what}: {value:.3g}{unit} (at most {limit:g}{unit}) {detail}", flush=True)
