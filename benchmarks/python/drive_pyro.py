"""Nested Monte Carlo by an installed Pyro, on the two reference studies."""

import math
import os

import pyro
import pyro.distributions as dist
import torch
from pyro.contrib.oed.eig import nmc_eig

from worker import in_batches, serve

NUMBERS_IN_BATCH = 1 << 22
LOG_MEDIANS = torch.tensor([0.0, math.log(0.1), math.log(20.0)])


def huan_marzouk(design):
    with pyro.plate_stack("samples", design.shape[:-1]):
        theta = pyro.sample("theta", dist.Uniform(0.0, 1.0))
        d = design[..., 0]
        pyro.sample("y", dist.Normal(theta**3 * d**2 + theta * torch.exp(-abs(0.2 - d)), 0.01))


def pharmacokinetics(times):
    with pyro.plate_stack("samples", times.shape[:-1]):
        theta = pyro.sample("theta", dist.Normal(LOG_MEDIANS, math.sqrt(0.05)).to_event(1))
        ka, ke, volume = theta.exp().unsqueeze(-1).unbind(-2)
        mean = 400 / volume * ka / (ka - ke) * (torch.exp(-ke * times) - torch.exp(-ka * times))
        pyro.sample("y", dist.Normal(mean, torch.sqrt(0.1 + 0.01 * mean**2)).to_event(1))


STUDIES = {
    "eig-huan-marzouk": (huan_marzouk, torch.tensor([0.9])),
    "eig-pharmacokinetics": (pharmacokinetics, torch.arange(1.0, 16.0)),
}


def estimate(request):
    model, design = STUDIES[os.path.basename(request.study)]
    torch.set_num_threads(request.threads)
    pyro.set_rng_seed(request.seed)

    def batch(outer, _):
        return nmc_eig(model, design, "y", "theta", N=outer, M=request.inner).item()

    return [in_batches(request, NUMBERS_IN_BATCH // (request.inner * len(design)), batch)]


if __name__ == "__main__":
    pyro.enable_validation(False)
    torch.set_grad_enabled(False)
    torch.set_flush_denormal(True)
    serve(f"Pyro {pyro.__version__} on PyTorch {torch.__version__}", estimate)
