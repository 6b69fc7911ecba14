"""Threads, signals, forks and a cluster."""

import faulthandler
import multiprocessing
import re
import shutil
import signal
import subprocess
import sys
import threading

import pytest

import packwright

# No search proves a plan for these optimal, so one runs until it is stopped.
ENDLESS = [
    {"length": 301 + 17 * n, "width": 211 + 13 * n, "height": 157 + 11 * n, "quantity": 60}
    for n in range(30)
]


@pytest.fixture
def ctrl_c():
    # A background job starts with the signal ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    faulthandler.dump_traceback_later(300, exit=True, file=sys.__stderr__)
    yield
    faulthandler.cancel_dump_traceback_later()
    signal.signal(signal.SIGINT, inherited)


def test_other_threads_run_meanwhile_and_ctrl_c_ends_the_search(ctrl_c):
    # The timer's thread can send the signal only if the search has let go of the interpreter.
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        packwright.load(ENDLESS, container="20ft", count=1, time=100_000)
    assert placed(ENDLESS[:1]) == 60


def test_an_exception_in_the_callback_ends_the_search_and_keeps_its_trace(ctrl_c, tmp_path):
    def enough(gain):
        raise LookupError(gain.search)

    trace = tmp_path / "trace.csv"
    with pytest.raises(LookupError) as raised:
        packwright.load(
            ENDLESS, container="20ft", count=1, time=100_000, progress=enough, trace=trace
        )
    assert trace.read_text().splitlines()[1].split(",")[2] == str(raised.value)


def test_the_callback_runs_on_the_callers_thread_and_may_search(ctrl_c, boxes):
    seen = set()

    def note(gain):
        seen.add((threading.get_ident(), placed(boxes)))

    packwright.load(boxes, container="20ft", effort=5, threads=1, progress=note)
    assert seen == {(threading.get_ident(), 5)}


def placed(items):
    return packwright.load(items, container="20ft", effort=5).summary["placed"]


def test_a_forked_process_can_search(boxes):
    assert placed(boxes) == 5
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(placed, [boxes]).get(timeout=300) == 5


def test_the_manuals_cluster(root, tmp_path):
    examples = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.S)
    (tmp_path / "orders.py").write_text(next(code for code in examples if "dask" in code))
    shutil.copytree(root / "fixtures/shop", tmp_path, dirs_exist_ok=True)
    with (tmp_path / "orders.csv").open("a") as lines:
        lines.writelines(f"A{number},Home,CU-01,2\n" for number in range(6000))
    run = subprocess.run(
        [sys.executable, "orders.py"], cwd=tmp_path, capture_output=True, text=True
    )
    trouble = "order `1008`: 1 x `MP-01` cannot ship: too large for every carton"
    assert run.stdout.splitlines() == ["12010 parcels", trouble], run.stderr
