"""Answers the comparison's requests, so that each is timed in a warm process.

The first line written names the program and its version. After that, each line read is
`study method outer inner seed threads`, and is answered by `seconds cpu_seconds eig gradient...`.
"""

import sys
import time
from collections import namedtuple

Request = namedtuple("Request", "study method outer inner seed threads")


def serve(version, estimate):
    """Runs `estimate(request)`, which returns a list of numbers, until the input ends."""
    print(version, flush=True)
    for line in sys.stdin:
        study, method, *counts = line.split()
        request = Request(study, method, *map(int, counts))
        wall, cpu = time.perf_counter(), time.process_time()
        numbers = estimate(request)
        print(time.perf_counter() - wall, time.process_time() - cpu, *numbers, flush=True)


def in_batches(request, most_outer, estimate):
    """The mean of `estimate(outer, batch)` over batches of the request's outer samples.

    Both peers hold an outer-by-inner matrix. They are much faster when it fits in the cache, and
    fresh inner samples in each batch lower their error too.
    """
    batches = -(-request.outer // max(1, most_outer))
    outer = round(request.outer / batches)
    return sum(estimate(outer, batch) for batch in range(batches)) / batches
