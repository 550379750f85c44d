import subprocess
import sys
from pathlib import Path


def output_of(script, *arguments):
    path = Path(__file__).parent.parent / "benchmarks" / script
    done = subprocess.run(
        [sys.executable, path, "--scale", "0.01", *arguments], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_benchmark_runs_and_its_sides_agree():
    output = output_of("run.py", "--rounds", "1")
    assert "| Oxigraph |" in output


def test_the_benchmark_of_checks_finds_and_repairs_what_it_plants():
    assert "all 22 planted conflicts are found and repaired" in output_of("checking.py", "--conflicts", "22")
