"""Samples a study's belief with emcee, vectorised, for `benchmarks/run speed emcee`.

    drive_emcee.py FOLDER EFFECTIVE

FOLDER holds a formula's model.csv, priors.csv and measurements.csv with normal noise, and start.csv:
members of a belief, at which the walkers start. So emcee needs no search and no burn-in. It prints
its version, the seconds that EFFECTIVE effective samples of the slowest parameter take, and each
parameter's mean.
"""

import csv
import sys
import time
from pathlib import Path

import emcee
import numpy as np

# Of 32, 128 and 512 walkers, the most give the most effective samples in a second.
WALKERS = 512
# About fifty autocorrelation times, which emcee asks for to estimate one.
STEPS = 1500
FUNCTIONS = dict(exp=np.exp, log=np.log, sin=np.sin, cos=np.cos, max=np.maximum, pi=np.pi)


def read(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def log_prior(row, values):
    if row["distribution"] == "uniform":
        return np.where((float(row["lower"]) < values) & (values < float(row["upper"])), 0, -np.inf)
    mean, sd = float(row["mean"]), float(row["sd"])
    if row["distribution"] == "normal":
        return -0.5 * ((values - mean) / sd) ** 2
    return -0.5 * ((np.log(values) - mean) / sd) ** 2 - np.log(values)


def posterior(folder, priors):
    settings = {row["setting"]: row["value"] for row in read(folder / "model.csv")}
    *steps, last = (part.strip() for part in settings["formula"].replace("^", "**").split(";"))
    formula = compile("\n".join([*steps, "predicted = " + last]), "formula", "exec")
    rows = read(folder / "measurements.csv")
    columns = {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}
    floor, relative = float(settings["noise_sd"]), float(settings.get("noise_relative", 0))

    def log_density(points):
        names = {row["parameter"]: points[:, [index]] for index, row in enumerate(priors)}
        names.update(columns)
        exec(formula, FUNCTIONS, names)
        misses = columns["value"] - names["predicted"]
        if relative:
            variances = floor**2 + (relative * names["predicted"]) ** 2
            total = -0.5 * np.sum(misses**2 / variances + np.log(variances), axis=1)
        else:
            total = -0.5 / floor**2 * np.einsum("ij,ij->i", misses, misses)
        total += sum(log_prior(row, points[:, index]) for index, row in enumerate(priors))
        return np.where(np.isnan(total), -np.inf, total)

    return log_density


def main(folder, effective):
    np.seterr(all="ignore")
    np.random.seed(1)
    priors = read(folder / "priors.csv")
    members = np.unique([[float(row[prior["parameter"]]) for prior in priors] for row in read(folder / "start.csv")], axis=0)
    start = np.random.permutation(members)[:WALKERS]
    # Differential evolution needs a third of the steps of the default stretch move here.
    sampler = emcee.EnsembleSampler(
        WALKERS, len(priors), posterior(folder, priors), vectorize=True, moves=emcee.moves.DEMove(sigma=0)
    )
    clock = time.perf_counter()
    sampler.run_mcmc(start, STEPS, skip_initial_state_check=True)
    seconds = time.perf_counter() - clock
    found = WALKERS * STEPS / sampler.get_autocorr_time(quiet=True).max()
    print(emcee.__version__, seconds * effective / found, *sampler.get_chain(flat=True).mean(axis=0))


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]))
