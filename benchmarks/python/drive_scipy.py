"""The blood-sampling ODEs by SciPy's LSODA, with one call for each member.

`method` is odeint or solve_ivp, `outer` counts the members, and the relative tolerance is
10^(-inner/2). The answer is the largest relative error of a reading.
"""

import numpy as np
import scipy
from scipy.integrate import odeint, solve_ivp

import worker

TIMES = np.linspace(0, 24, 16)


def rates(t, y, ka, ke):
    uptake = ka * y[0]
    return -uptake, uptake - ke * y[1]


def blood(method, ka, ke, tolerance):
    # The same absolute tolerance for an amount of 1 spares LSODA the tail of the gut.
    shared = dict(args=(ka, ke), rtol=tolerance, atol=tolerance)
    if method == "odeint":
        return odeint(rates, (400, 0), TIMES, tfirst=True, **shared)[1:, 1]
    return solve_ivp(rates, (0, 24), (400, 0), "LSODA", TIMES[1:], **shared).y[1]


def estimate(request):
    random = np.random.default_rng(request.seed)
    ka, ke = np.array([[1], [0.1]]) * np.exp(0.05**0.5 * random.normal(size=(2, request.outer)))
    tolerance = 10 ** (-request.inner / 2)
    members = zip(ka.tolist(), ke.tolist())
    found = np.array([blood(request.method, *member, tolerance) for member in members]).T
    t = TIMES[1:, None]
    exact = 400 * ka / (ka - ke) * (np.exp(-ke * t) - np.exp(-ka * t))
    return [np.abs(found / exact - 1).max()]


worker.serve(f"SciPy {scipy.__version__}", estimate)
