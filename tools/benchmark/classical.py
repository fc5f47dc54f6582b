"""The jobs for the classical rules and for fixed ends, on one core, and their peers."""
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from job import Job

SCIPY = """import sys, time, warnings
from scipy import special
warnings.simplefilter("ignore")
start = time.perf_counter()
special.{call}
sys.stdout.write(str(time.perf_counter() - start))
"""
CALLS = """import time, timeit, {module}
print(min(timeit.repeat(lambda: {call}, timer=time.process_time, number=20, repeat=10)) / 20)
"""


@dataclass(frozen=True)
class SciPyJob(Job):
    def run(self) -> tuple[float, float]:
        """The seconds of the call alone, without the start of Python and the import."""
        output = subprocess.run(self.command, input=self.script, text=True, check=True,
                                stdout=subprocess.PIPE).stdout
        return float(output), 0.0


@dataclass(frozen=True)
class CallJob(SciPyJob):
    """One of many calls in a process, as the least processor time of a batch over its size."""

    @classmethod
    def of(cls, label: str, python: str, call: str, *settings: str) -> "CallJob":
        return cls(label, ("env", "OMP_NUM_THREADS=1", *settings, python, "-"),
                   CALLS.format(module=call.rpartition("(")[0].rpartition(".")[0], call=call))


def build_package(root: Path, python: str, folder: Path) -> Path:
    """The Python package as a wheel has it. That of the tests is not optimised."""
    if not (folder / "build.ninja").exists():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "python.ini").write_text(f"[binaries]\npython = '{python}'\n")
        places = [f"-Dpython.{name}libdir={folder / 'site'}" for name in ("plat", "pure")]
        subprocess.run(["meson", "setup", folder, root, "-Dwheel=true", *places,
                        "--native-file", folder / "python.ini"], check=True, stdout=sys.stderr)
    subprocess.run(["meson", "install", "-C", folder], check=True, stdout=sys.stderr)
    return folder / "site"


def python_pairs(python: str, package: Path) -> list[tuple[Job, Job]]:
    """Small rules through the package in that folder, with every keyword at its default."""
    calls = {'"legendre", {}': "roots_legendre({})",
             '"jacobi", {}, alpha="1/4", beta="1/3"': "roots_jacobi({}, 1/4, 1/3)",
             '"laguerre", {}, alpha=0.5': "roots_genlaguerre({}, 0.5)",
             '"hermite", {}': "roots_hermite({})",
             '"log", {}, m=0': "roots_sh_legendre({})"}
    return [(CallJob.of(f"rule({ours.format(n)})", python, f"quadtables.rule({ours.format(n)})",
                        f"PYTHONPATH={package}"),
             CallJob.of(f"SciPy {theirs.format(n)}", python, f"scipy.special.{theirs.format(n)}"))
            for ours, theirs in calls.items() for n in (20, 50, 100)]


def python_with_scipy() -> str | None:
    for python in (sys.executable, "/usr/bin/python3"):
        if Path(python).exists() and subprocess.run(
                [python, "-c", "import scipy"], stderr=subprocess.DEVNULL).returncode == 0:
            return python
    return None


def pairs(build: Path, scale: int) -> list[tuple[Job, Job]]:
    """Each job of ours, and what it is measured against. A missing peer is reported, and left out."""
    def rule(words: str, n: int) -> Job:
        words = f"rule {words} -n {n // scale} --type double --threads 1"
        return Job(words, (str(build / "tools/cli/quadtables"), *words.split()))

    jacobi = "jacobi --alpha 1/4 --beta 1/3"
    classical = {jacobi: "roots_jacobi({}, 1/4, 1/3)", "laguerre": "roots_laguerre({})",
                 "hermite": "roots_hermite({})"}
    jobs: list[tuple[Job, Job]] = []
    if python := python_with_scipy():
        for words, pattern in classical.items():
            call = pattern.format(4000 // scale)
            jobs.append((rule(words, 4000),
                         SciPyJob(f"SciPy {call}", ("env", "OMP_NUM_THREADS=1", python, "-"),
                                  SCIPY.format(call=call))))
    else:
        print("compare.py: SciPy is missing (Debian: python3-scipy)", file=sys.stderr)
    jobs += [(rule(words, 4 * n), rule(words, n))
             for words in classical for n in (4000, 16_000, 64_000)]
    million = 1_000_000 // scale
    jobs.append((rule(jacobi, 1_000_000),
                 Job(f"Arb's Legendre, N = {million}",
                     (str(build / "tools/arb-legendre"), str(million), "17"), runs=1)))
    jobs.append((rule("log --kind lobatto", 2000), rule("log", 2000)))
    return jobs
