"""A process whose time and memory the benchmark takes."""
import os
import subprocess
import sys
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Job:
    label: str
    command: tuple[str, ...]
    script: str = ""
    # Fewer for a job that takes long.
    runs: int = 5

    def run(self) -> tuple[float, float]:
        """The seconds of wall time, and the peak memory in MB."""
        start = time.perf_counter()
        with subprocess.Popen(self.command, stdin=subprocess.PIPE,
                              stdout=subprocess.DEVNULL) as process:
            assert process.stdin is not None
            process.stdin.write(self.script.encode())
            process.stdin.close()
            _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"compare.py: {self.label} failed")
        return time.perf_counter() - start, usage.ru_maxrss / 1000
