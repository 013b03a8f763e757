import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("source", ["examples/iberia", "bench/cases/EU110-ducts", "tests/write/awkward"])
def test_a_pickled_problem_gives_the_same_design(lp, root, source):
    problem = lp.load(root / source, equipment={"prices": {"terminal": 1 / 3}})
    copy = copied(problem)
    assert copy.summary() == problem.summary()
    assert lp.design(copy, method="sequential").to_json() == lp.design(problem, method="sequential").to_json()


def test_a_problem_without_demands_pickles(lp, root):
    problem = lp.load(root / "tests/read/samples/towns.gml")
    assert copied(problem).summary() == problem.summary()


def test_results_pickle(lp, design):
    copy = copied(design)
    assert (copy.to_json(), copy.warnings) == (design.to_json(), design.warnings)
    for value in (design.demands, design.cost, design.bill, lp.verify(design), lp.simulate(design, years=9)):
        assert copied(value) == value


def test_designs_and_errors_cross_processes(lp, iberia, design):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(lp.design, iberia, target_minutes=10).result().to_json() == design.to_json()
        error = pool.submit(lp.design, iberia, paths=0, gap=2).exception()
    assert isinstance(error, lp.InputError)
    assert len(error.diagnostics) == 2
    assert str(error) == "\n".join(fault.message for fault in error.diagnostics)


def test_threads_agree_with_one_at_a_time(lp, iberia, tmp_path):
    def run(number):
        design = lp.design(iberia, method=("joint", "sequential")[number % 2], seed=number)
        design.save(tmp_path / str(number))
        return lp.open_design(tmp_path / str(number)).to_json(), lp.simulate(design, years=100)

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(run, range(6))) == list(map(run, range(6)))


# The other thread speaks only once it sees the main one inside the native call, which takes a free GIL.
ENDLESS_SEARCH = """
import signal, sys, threading, time
import lightplan

def announce():
    sightings = 0
    while sightings < 5:
        time.sleep(0.02)
        sightings += sys._current_frames()[threading.main_thread().ident].f_code.co_name == "design"
    print("searching", flush=True)

signal.signal(signal.SIGINT, signal.default_int_handler)
problem = lightplan.load(sys.argv[1])
threading.Thread(target=announce, daemon=True).start()
try:
    lightplan.design(problem, time_limit_seconds=100)
except KeyboardInterrupt:
    print("interrupted, and then", lightplan.verify(lightplan.design(problem, method="sequential")).valid)
"""


@pytest.fixture
def environment(lightplan):
    return {**os.environ, "PYTHONPATH": str(lightplan.path.parent / "python")}


def test_the_gil_is_free_and_ctrl_c_stops_a_search(environment, root):
    command = [sys.executable, "-c", ENDLESS_SEARCH, root / "examples/europe"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "searching\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == "interrupted, and then True\n"
        finally:
            child.kill()


ABANDONED_SEARCH = """
import functools, sys, threading, time
import lightplan

class SlowToDie:
    __del__ = staticmethod(functools.partial(time.sleep, 0.3))

search = functools.partial(lightplan.design, lightplan.load(sys.argv[1]), time_limit_seconds=100)
threading.Thread(target=search, daemon=True).start()
time.sleep(0.2)
keeps_the_shutdown_going = SlowToDie()
"""


def test_python_may_end_while_a_daemon_thread_designs(environment, root):
    command = [sys.executable, "-c", ABANDONED_SEARCH, root / "examples/iberia"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
