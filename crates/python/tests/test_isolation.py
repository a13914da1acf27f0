"""Nothing that a search does can harm the interpreter, or the next call."""

import contextlib
import gc
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
import refute

# One positive is soon covered. Only a rule that is not in this large space could cover the other.
ENDLESS = {
    "bk": "good(a). step(X,s(X)). step(X,t(X)). same(X,X). pair(X,Y,p(X,Y)).",
    "bias": """head_pred(f,1). body_pred(good,1). body_pred(step,2). body_pred(same,2).
        body_pred(pair,3). max_vars(9). max_body(12). max_clauses(3). enable_pi.
        error_weights(100,100).""",
    "pos": ["f(a)", "f(b)"],
    "neg": ["f(c)"],
    "noisy": True,
    "keep_going": True,
    "strategy": "enumerate",
}


def searches(parent=None):
    """The processes that have been given a request. One more waits for the next."""
    found = []
    for child in psutil.Process(parent).children():
        with contextlib.suppress(psutil.NoSuchProcess):
            found += [child] * (
                child.num_threads() > 1 and "_native.serve" in " ".join(child.cmdline())
            )
    return found


def wait_for(condition):
    for _ in range(6000):
        if found := condition():
            return found
        time.sleep(0.01)
    pytest.fail("it never happened")


def test_a_thousand_calls_leave_nothing_behind(family):
    def usage():
        gc.collect()
        own = psutil.Process()
        return own.memory_info().rss, own.num_fds(), len(own.children())

    def learn(turn):
        task = {**family, "bk": f"{family['bk']} parent(a{turn},b{turn})."}
        return refute.learn(**task).summary["programs_tested"]

    first = {learn(it) for it in range(50)}
    memory, *rest = usage()
    assert {learn(it) for it in range(1000)} == first
    later, *later_rest = usage()
    assert later - memory < 2_000_000
    assert later_rest == rest


def test_two_threads_learn_at_once_while_a_third_searches(family, examples):
    expected = [refute.learn(examples / it).program for it in ("last", "trains")]
    with ThreadPoolExecutor(3) as pool:
        endless = pool.submit(refute.learn, **ENDLESS)
        (worker,) = wait_for(searches)
        both = pool.map(lambda it: refute.learn(examples / it).program, ["last", "trains"] * 3)
        assert list(both) == expected * 3
        assert not endless.done()
        # As the system does when memory runs out.
        worker.kill()
        with pytest.raises(RuntimeError, match="ended by signal 9"):
            endless.result()
    assert refute.learn(**family).status == "optimal"


def test_a_long_search_shows_progress_and_ctrl_c_gives_its_best(monkeypatch):
    class Screen:
        has_interrupted = False

        def write(self, text):
            if "best so far: size 2" in text and not self.has_interrupted:
                self.has_interrupted = True
                os.kill(os.getpid(), signal.SIGINT)

        def flush(self):
            pass

    monkeypatch.setattr(sys, "stderr", Screen())
    # A shell starts a background job with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.warns(refute.TaskWarning, match="interrupted"):
        result = refute.learn(**ENDLESS, progress=True)
    assert (result.program, result.status) == ("f(A):- good(A).", "solution")
    assert searches() == []


def test_a_search_does_not_outlive_its_interpreter():
    script = f"import refute; refute.learn(**{ENDLESS!r})"
    with subprocess.Popen([sys.executable, "-c", script]) as caller:
        wait_for(lambda: searches(caller.pid))
        workers = psutil.Process(caller.pid).children()
        caller.kill()

    def has_ended(worker):
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_for(lambda: all(map(has_ended, workers)))


def learn_in(folder):
    os.chdir(folder)
    return refute.learn(".").program


@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_forked_processes_learn_in_their_own_folders(examples):
    folders = [examples / "last", examples / "grandparent"] * 2
    expected = [refute.learn(it).program for it in folders]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(learn_in, folders) == expected


def test_steps_that_are_not_read_to_the_end_leave_no_process():
    steps = refute.learn(**ENDLESS, timeout=2).steps()
    assert next(steps)["number"] == 1
    steps.close()
    assert searches() == []


def test_learning_needs_no_other_package():
    script = """import sys
sys.modules.update(numpy=None, sklearn=None, pandas=None)
from refute import *
print(learn(bk="p(a).", pos=["f(a)"], neg=["f(b)"]).program)
from refute import RuleListClassifier"""
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert run.stdout == "f(A):- p(A).\n"
    assert "needs scikit-learn" in run.stderr
