import subprocess
import sys
from pathlib import Path


def test_the_benchmark_runs_and_its_sides_agree():
    script = Path(__file__).parent.parent / "benchmarks" / "run.py"
    done = subprocess.run(
        [sys.executable, script, "--scale", "0.01", "--rounds", "1"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert "Both sides agree on 24 queries" in done.stdout
    assert ", 0 of which" not in done.stdout
