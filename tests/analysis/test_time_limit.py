import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy
from pytest import approx

from wabah.analysis.equilibria import closed_forms, steady_states
from wabah.analysis.summary import analyze
from wabah.analysis.symbolic.time_limit import attempt
from wabah.analysis.thresholds import disease_free, reproduction
from wabah.files.shipped import find_model
from wabah.models.model_file import parse_model

IN_A_WORKER = """
import multiprocessing

def for_ever():
    while True:
        pass

def work():
    from wabah.analysis.symbolic.time_limit import attempt
    return attempt(for_ever, 0.1)

if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(pool.apply_async(work).get(100))
"""


def endless():
    return sympy.expand(sum(sympy.symbols("a:z")) ** 12)


# An interruption that lands in a garbage collector's callback is lost, and is then sent again.
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_work_is_stopped_in_any_thread():
    assert attempt(endless, 0.1) is None
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(attempt, endless, 0.1).result() is None
        assert pool.submit(attempt, lambda: 7).result() == 7


def test_work_is_stopped_in_a_spawned_process(tmp_path):
    (script := tmp_path / "worker.py").write_text(IN_A_WORKER)
    assert subprocess.check_output([sys.executable, script], text=True).strip() == "None"


def test_waiting_for_the_processor_does_not_count():
    assert attempt(lambda: time.sleep(0.4) or "done", 0.2) == "done"


def test_numbers_stand_in_when_all_symbolic_work_is_given_up(analysed, monkeypatch):
    expected = analysed("svir")
    for module in (closed_forms, disease_free, steady_states, reproduction):
        monkeypatch.setattr(module, "attempt", lambda work: None)
    model = parse_model(find_model("svir").read_text(), "given up.yaml")
    analysis = analyze(model, model.values())
    assert (analysis.r0_formula, analysis.complete) == (None, False)
    assert analysis.r0 == approx(expected.r0)
    for found, known in zip(analysis.equilibria[:2], expected.equilibria[:2], strict=True):
        assert (found.state, found.stability) == (approx(known.state), known.stability)
