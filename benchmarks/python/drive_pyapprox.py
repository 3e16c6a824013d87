"""Nested Monte Carlo by an installed PyApprox 2, on the Huan-Marzouk study.

The method is one of its samplers: "random" or "sobol".
"""

import importlib.util

import numpy as np
from pyapprox.expdesign import create_kl_oed_objective
from pyapprox.interface.functions.fromcallable.function import FunctionFromCallable
from pyapprox.probability.joint.independent import IndependentJoint
from pyapprox.probability.univariate.uniform import UniformMarginal
from pyapprox.util.backends.numpy import NumpyBkd

from worker import in_batches, serve

PAIRS_IN_BATCH = 1 << 20
SAMPLERS = {"random": "mc", "sobol": "sobol"}
DESIGN = 0.9
BACKEND = NumpyBkd()
PRIOR = IndependentJoint([UniformMarginal(0.0, 1.0, BACKEND)], BACKEND)
MODEL = FunctionFromCallable(
    1, 1, lambda theta: theta**3 * DESIGN**2 + theta * np.exp(-abs(0.2 - DESIGN)), BACKEND
)


def estimate(request):
    def batch(outer, index):
        seed = 2 * (request.seed * 10_007 + index)
        objective = create_kl_oed_objective(
            PRIOR,
            MODEL,
            np.array([0.01**2]),
            BACKEND,
            outer_sampler_type=SAMPLERS[request.method],
            inner_sampler_type=SAMPLERS[request.method],
            nouter_approx=outer,
            ninner_approx=request.inner,
            outer_seed=seed,
            inner_seed=seed + 1,
        )
        return objective.expected_information_gain(np.ones((1, 1)))

    if request.method == "sobol":
        # Cutting Sobol points into batches would spoil their evenness.
        return [batch(request.outer, 0)]
    return [in_batches(request, PAIRS_IN_BATCH // request.inner, batch)]


if __name__ == "__main__":
    numba = "with" if importlib.util.find_spec("numba") else "without"
    serve(f"PyApprox on NumPy {np.__version__}, {numba} Numba", estimate)
