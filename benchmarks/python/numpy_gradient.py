"""The product's estimator in float32 NumPy, as a baseline for the study eig-network.

It has the same economies as far as NumPy allows: one adjoint kernel for all members, cut off where
it is negligible; work in blocks that fit the cache; no temporary arrays in the two hot loops. It
leaves out what that study does not need (walls, proposals for single outcomes) and the error bars.
"""

import csv
import math
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from worker import serve

SPACING = 0.02
# The largest power of ten with which readings are as accurate as the product's: 13,256 points.
NEGLECTED_MASS = 1e-4
GROUPS = 3
WIDENING = 1.1
OUTCOMES_IN_BLOCK = 8


def read(study, table):
    with open(Path(study) / f"{table}.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def adjoint_kernel(model, sensor):
    """Offsets from the source, and there the weights of the reading and its two derivatives."""
    nodes, weights = np.polynomial.legendre.leggauss(48)
    root = 0.5 * (nodes + 1)
    # Lags crowd towards zero, where the kernel is sharp.
    lags, weights = sensor["t"] * root**2, sensor["t"] * root * weights
    sd = np.sqrt(2 * model["diffusivity"] * lags)[:, None]
    axes = []
    for axis in "xy":
        wind = model[f"wind_{axis}"] + model[f"wind_{axis}_rate"] * (sensor["t"] - 0.5 * lags)
        reach = math.ceil(5 * sd.max() / SPACING)
        edges = sensor[axis] + SPACING * (np.arange(-reach, reach + 2) - 0.5)
        z = (edges - (sensor[axis] - wind * lags)[:, None]) / sd
        mass = np.diff(0.5 * np.vectorize(math.erf)(z / math.sqrt(2)))
        slope = -np.diff(np.exp(-0.5 * z * z)) / (sd * math.sqrt(2 * math.pi))
        axes.append((edges[:-1] + 0.5 * SPACING - model[f"source_{axis}"], mass, slope))
    (xs, mass_x, slope_x), (ys, mass_y, slope_y) = axes
    pairs = [(mass_x, mass_y), (slope_x, mass_y), (mass_x, slope_y)]
    kernel = np.stack([((first.T * weights) @ second).ravel() for first, second in pairs], axis=1)
    order = np.argsort(kernel[:, 0])
    kept = np.sort(order[np.cumsum(kernel[order, 0]) > NEGLECTED_MASS * kernel[:, 0].sum()])
    offsets = np.stack(np.meshgrid(xs, ys, indexing="ij")).reshape(2, -1)
    return offsets[:, kept], kernel[kept]


def network_part(weights, offsets, kernel):
    """What each member's 2-4-4-1 network adds to the reading and to its derivatives."""
    first = weights[:, :12].reshape(-1, 3, 4).transpose(0, 2, 1).copy()
    second = weights[:, 12:32].reshape(-1, 5, 4).transpose(0, 2, 1).copy()
    inputs = np.vstack([np.ones(offsets.shape[1]), offsets]).astype(np.float32)
    # Each layer's first row stays 1, so that the biases are part of the products.
    hidden = np.ones((5, inputs.shape[1]), np.float32)
    last = np.empty((4, inputs.shape[1]), np.float32)
    units, output = hidden[1:], np.empty(inputs.shape[1], np.float32)
    rows = np.ascontiguousarray(kernel.T, np.float32)
    result = np.empty((len(weights), 3), np.float32)
    for member in range(len(weights)):
        np.tanh(np.dot(first[member], inputs, out=units), out=units)
        np.tanh(np.dot(second[member], hidden, out=last), out=last)
        np.dot(rows, np.dot(weights[member, 33:], last, out=output), out=result[member])
    return result + weights[:, 32:33] * kernel.sum(axis=0)


def cluster(readings):
    """Lloyd's clustering of numbers."""
    centres = np.quantile(readings, (np.arange(GROUPS) + 0.5) / GROUPS)
    for _ in range(12):
        labels = np.searchsorted(0.5 * (centres[1:] + centres[:-1]), readings)
        centres = np.bincount(labels, readings) / np.bincount(labels)
    return [readings[labels == group] for group in range(GROUPS)]


def proposals(points, forecast, groups):
    """The Kalman update's one direction, and each group's mean and sd along it. Noise has sd 1."""
    anomalies = forecast - forecast.mean()
    gain = points.T @ anomalies / len(points) / (anomalies.var() + 1)
    length = np.linalg.norm(gain)
    direction = gain / length
    variance = (points @ direction - length * anomalies).var() + length**2
    means = [length * (group.mean() - forecast.mean()) for group in groups]
    sds = [WIDENING * math.sqrt(variance + length**2 * group.var()) for group in groups]
    return direction, means, sds


def posterior_sums(readings, values, moments):
    """For each reading, the sums of the moments over the inner samples, weighted by likelihood."""
    sums = np.empty((len(readings), moments.shape[1]), np.float32)
    buffer = np.empty((OUTCOMES_IN_BLOCK, len(values)), np.float32)
    for start in range(0, len(readings), OUTCOMES_IN_BLOCK):
        block = readings[start : start + OUTCOMES_IN_BLOCK, None]
        w = np.subtract(block, values, out=buffer[: len(block)])
        np.multiply(w, w, out=w)
        # The bound keeps subnormal numbers, which are slow, out of the weights.
        np.multiply(np.minimum(w, 120, out=w), -0.5, out=w)
        np.dot(np.exp(w, out=w), moments, out=sums[start : start + len(block)])
    return sums


def estimate(request):
    settings = {row["setting"]: row["value"] for row in read(request.study, "model")}
    words = ("kind", "source", "correction")
    model = {key: float(value) for key, value in settings.items() if key not in words}
    sensor = {key: float(value) for key, value in read(request.study, "design")[0].items()}
    priors = read(request.study, "priors")
    mean, sd = (np.array([float(row[key]) for row in priors]) for key in ("mean", "sd"))
    offsets, kernel = adjoint_kernel(model, sensor)
    random = np.random.default_rng(request.seed)

    def shared_out(work, rows):
        with ThreadPoolExecutor(request.threads) as pool:
            return np.concatenate(list(pool.map(work, np.array_split(rows, request.threads))))

    def run(points):
        """Readings and derivatives in units of the noise, less the source's constant share."""
        weights = (mean + sd * points).astype(np.float32)
        parts = shared_out(lambda some: network_part(some, offsets, kernel), weights)
        return parts / model["noise_sd"]

    def draw(count):
        return random.standard_normal((count, len(mean)))

    outer = run(draw(request.outer))[:, 0]
    noise = random.standard_normal(request.outer)
    prior = draw(request.inner)
    forecast = run(prior)
    direction, means, sds = proposals(prior, forecast[:, 0], cluster(outer + noise))
    moved = draw(GROUPS * request.inner)
    along = moved @ direction
    shift = np.repeat(means, request.inner) + (np.repeat(sds, request.inner) - 1) * along
    moved += np.outer(shift, direction)
    inner = np.vstack([forecast, run(moved)])

    along = np.concatenate([prior @ direction, along + shift])
    ratios = (np.exp(0.5 * (along**2 - ((along - m) / s) ** 2)) / s for m, s in zip(means, sds))
    weights = 1 / (1 + sum(ratios))
    centre = inner.mean(axis=0)
    value, by_x, by_y = (inner - centre).T
    moments = np.stack([np.ones(len(value)), value, by_x, by_y, value * by_x, value * by_y], axis=1)
    moments = (moments * (weights / weights.sum())[:, None]).astype(np.float32)
    readings = (np.concatenate([outer + noise, outer - noise]) - centre[0]).astype(np.float32)
    values = value.astype(np.float32)
    sums = shared_out(lambda some: posterior_sums(some, values, moments), readings).astype(float)
    expected = sums / sums[:, :1]
    eig = -0.5 * np.mean(noise**2) - np.mean(np.log(sums[:, 0]))
    # The gradient is the posterior covariance of the reading and its derivative.
    return [eig, *(expected[:, 4:] - expected[:, 1:2] * expected[:, 2:4]).mean(axis=0)]


if __name__ == "__main__":
    serve(f"NumPy {np.__version__}", estimate)
