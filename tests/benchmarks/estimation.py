"""Time the estimators against their peers: `python -m tests.benchmarks.estimation`.

Times are CPU seconds on one thread, and leave out start-up and reading the data. R needs the
package spatialreg. spreg is looked for in this Python, or in the one that `--spreg` names. A peer
that is not installed is reported as skipped.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay

from chapters.estimation.books import fitted, torus_case
from chapters.estimation.experiments import size_trial
from chapters.site_data import SiteData
from engine.gmrf import sar
from engine.graphs import Graph
from engine.graphs.sparse import from_pairs
from tests.benchmarks.gmrf import peak_megabytes, timed

SPAUTOLM = """
suppressMessages({library(spatialreg); library(spdep)})
d <- read.csv("sites.csv"); e <- read.csv("edges.csv") + 1L
nb <- lapply(split(c(e$j, e$i), c(e$i, e$j)), function(v) sort(as.integer(v)))
names(nb) <- NULL; class(nb) <- "nb"; attr(nb, "region.id") <- as.character(seq_along(nb))
w <- nb2listw(nb, style = "W")
t <- system.time(f <- spautolm(y ~ x, d, w, family = "SAR", method = "Matrix"))
cat(t[[1]] + t[[2]], format(c(f$lambda, f$LL), digits = 12))
"""
GLM = """
one <- function(n = 50) {
  x <- matrix(rbinom(n * n, 1, plogis(-1)), n)
  padded <- matrix(0, n + 2, n + 2); inner <- 1:n + 1; padded[inner, inner] <- x
  s <- padded[inner - 1, inner] + padded[inner + 1, inner] +
    padded[inner, inner - 1] + padded[inner, inner + 1]
  coef(glm(c(x) ~ c(s), family = binomial))
}
invisible(replicate(20, one())); t <- system.time(replicate(400, one()))
cat((t[[1]] + t[[2]]) / 400)
"""
SPREG = """
import contextlib, io, time, warnings, numpy as np, libpysal, spreg
warnings.simplefilter("ignore")
y, x = np.loadtxt("sites.csv", delimiter=",", skiprows=1).T
links = {site: [] for site in range(len(y))}
for i, j in np.loadtxt("edges.csv", delimiter=",", skiprows=1, dtype=int).tolist():
    links[i].append(j), links[j].append(i)
w = libpysal.weights.W(links); w.transform = "r"
runs = []
for method in ("LU", "LU", "ord", "full"):
    start = time.process_time()
    with contextlib.redirect_stdout(io.StringIO()):
        fit = spreg.ML_Error(y[:, None], x[:, None], w, method=method)
    runs.append((time.process_time() - start, float(fit.lam), float(fit.logll)))
print(*min(runs))
"""
# Method, options, and the hours of the thesis for the Ising and the autonormal field.
THESIS = [
    ("mc-newton", {"steps": 200, "samples": 1100}, (5.75, 4.62)),
    ("abc", {"steps": 1000}, (2.37, 1.67)),
    ("mc-likelihood", {"steps": 200, "samples": 1500}, (9.17, 6.2)),
]


def peer(command, folder):
    """The numbers that it prints, or None if it is not installed."""
    if not shutil.which(command[0]):
        return None
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if any(words in done.stderr for words in ("no package called", "No module named")):
        return None
    if done.returncode:
        raise RuntimeError(done.stderr)
    return [float(word) for word in done.stdout.split()]


def our_sar(size, folder):
    rng = np.random.default_rng(0)
    triangles = Delaunay(rng.random((size, 2))).simplices
    links = from_pairs(size, triangles.ravel(), np.roll(triangles, 1, axis=1).ravel())
    x = rng.standard_normal(size)
    y = sar(Graph(links), rho=0.7, mu=1 + 2 * x).draw(rng=rng)
    saving = {"delimiter": ",", "comments": ""}
    np.savetxt(Path(folder, "sites.csv"), np.column_stack([y, x]), header="y,x", **saving)
    np.savetxt(Path(folder, "edges.csv"), Graph(links).edges, fmt="%d", header="i,j", **saving)
    fitted("car", torus_case("autonormal"))
    sites, start = SiteData(Graph(links), "y", y, {"x": x}), time.process_time()
    fit = fitted("sar", sites)
    seconds = time.process_time() - start
    return seconds, fit.parameters["rho"].estimate, fit.log_likelihood, peak_megabytes()


def compare_sar(size, name, command, target):
    with tempfile.TemporaryDirectory() as folder, get_context("spawn").Pool(1) as pool:
        seconds, rho, height, megabytes = pool.apply(our_sar, (size, folder))
        theirs = peer(command, folder)
    print(f"SAR on {size:,} Delaunay sites (target: {target}× {name})")
    print(f"  ours  {seconds:7.3f} s  ρ {rho:.7f}  log L {height:.5f}  {megabytes:.0f} MB")
    if theirs is None:
        print(f"  {name}: skipped, not installed")
        return
    ratio = theirs[0] / seconds
    print(f"  peer  {theirs[0]:7.3f} s  ρ {theirs[1]:.7f}  log L {theirs[2]:.5f}  {ratio:.1f}×")


def compare_size_study():
    rng = np.random.default_rng(0)
    size_trial(50, 0.0, 200, rng)
    seconds = timed(lambda: [size_trial(50, 0.0, 200, rng) for _ in range(1000)])
    print("1,000 data sets × 200 bootstrap fits (target: 100× R's glm)")
    print(f"  ours  {seconds:.2f} s, or {seconds / 201 * 1000:.1f} µs a field drawn and fitted")
    if (theirs := peer(["Rscript", "-e", GLM], None)) is None:
        print("  R: skipped, not installed")
        return
    print(
        f"  peer  {1000 * theirs[0]:.2f} ms a fit, over 400 fits  "
        f"{201_000 * theirs[0] / seconds:.0f}×"
    )


def thesis_runs():
    print("Cecilio Ayala's runs on a 64×64 torus (aim for Ising: under 10 s)")
    for column, model in enumerate(("ising", "autonormal")):
        sites = torus_case(model)
        fitted(model, sites, method="abc", steps=100)
        for method, options, hours in THESIS:
            start = time.process_time()
            fit = fitted(model, sites, method=method, **options)
            seconds, report = time.process_time() - start, fit.monte_carlo
            draws = f"{report.sweeps} sweeps apart" if report.sweeps else "exact draws"
            print(
                f"  {model:11}{method:14}{seconds:6.2f} s, {draws:15} β "
                f"{fit.parameters['beta'].estimate:.5f} ± {report.errors['beta']:.5f}  "
                f"(thesis: {hours[column]} h)"
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--spreg", default=sys.executable, metavar="PYTHON")
    wanted = parser.parse_args()
    threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    if not threads.items() <= os.environ.items():
        # The libraries read these as they load.
        again = [sys.executable, "-m", "tests.benchmarks.estimation", *sys.argv[1:]]
        sys.exit(subprocess.run(again, env=os.environ | threads, check=False).returncode)
    compare_sar(90_000, "spautolm", ["Rscript", "-e", SPAUTOLM], 2)
    compare_sar(2_500, "spreg", [wanted.spreg, "-c", SPREG], 10)
    compare_size_study()
    thesis_runs()
