"""Limits, signals, threads and lifetimes."""

import gc
import signal
import subprocess
import sys
import textwrap
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

import chaindd

# One AND whose result has 2^n nodes, from operands of 2^(n/2).
SETUP = """
import chaindd

def halves(n):
    dd = chaindd.Manager("bdd", 2 * n)
    dd.set_memory_limit(2 << 30)
    parts = [dd.one(), dd.one()]
    for i in range(n):
        parts[i % 2] -= dd.variable(i) ^ dd.variable(n + i)
    return dd, *parts
"""
exec(SETUP, globals())
ENDLESS = 28


@pytest.fixture
def endless():
    dd, f, g = globals()["halves"](ENDLESS)
    yield dd, f, g
    dd.set_progress_callback(None)
    assert (f & ~f).is_zero() and f.count() == 2 ** (2 * ENDLESS - ENDLESS // 2)


def run_script(text):
    script = SETUP + textwrap.dedent(text)
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=60
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_limits_raise_the_builtin_errors_that_fit(endless):
    dd, f, g = endless
    dd.set_time_limit(0.01)
    with pytest.raises(TimeoutError):
        f & g
    dd.set_time_limit(None)
    dd.set_memory_limit(20 << 20)
    with pytest.raises(MemoryError) as caught:
        f & g
    assert isinstance(caught.value, chaindd.LimitError)
    dd.set_query_memory_limit(1000)
    with pytest.raises(MemoryError):
        chaindd.Ranking(f)
    dd.set_query_memory_limit(None)


def test_ctrl_c_stops_a_long_call(endless):
    _, f, g = endless
    old = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    with pytest.raises(KeyboardInterrupt):
        f & g
    signal.signal(signal.SIGALRM, old)


def test_another_thread_runs_drops_handles_waits_and_cancels(endless):
    dd, f, g = endless
    doomed = [[f ^ dd.variable(i), f.solutions(), chaindd.Ranking(g)] for i in range(3)]
    started = threading.Event()
    dd.set_progress_callback(lambda statistics: started.set())

    def meddle():
        started.wait()
        time.sleep(0.02)
        doomed.clear()
        dd.cancel()
        return (f | ~f).is_one()

    with ThreadPoolExecutor() as pool:
        answer = pool.submit(meddle)
        with pytest.raises(chaindd.CancelledError):
            f & g
        assert answer.result()


def test_threads_that_share_a_manager_get_right_answers():
    dd, f, g = globals()["halves"](12)

    def work(i):
        for _ in range(10):
            # The next operation reports at once, and so goes on without the GIL.
            dd.set_progress_callback(None)
            assert (f & g & dd.variable(i)).count() == 2**11
            dd.sift() if i == 0 else dd.collect()
        return True

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(4)))


def test_a_callback_may_look_and_raise_but_not_compute(endless):
    dd, f, g = endless
    dd.set_progress_callback(lambda statistics: ~f)
    with pytest.raises(chaindd.UsageError, match="callback"):
        f & g
    dd.set_progress_callback(lambda now: {f: now["stored_nodes"] + dd.variable_count()}[g])
    with pytest.raises(KeyError):
        f & g


def test_a_cycle_through_a_callback_is_collected():
    dd = chaindd.Manager("zdd", 3)
    f = dd.variable(0)
    dd.set_progress_callback(lambda _, held=(dd, f, f.cubes(), chaindd.Ranking(f)): None)
    alive = weakref.ref(dd)
    del dd, f
    gc.collect()
    assert alive() is None


def test_a_function_and_an_iterator_outlive_their_manager():
    f = chaindd.Manager("czdd", ["a"]).variable("a")
    members = (~f).solutions()
    gc.collect()
    assert f.manager.variables() == ["a"]
    del f
    assert list(members) == [set()] and list(members) == []


def test_the_interpreter_exits_cleanly_amid_work():
    assert "done" in run_script("""
        import threading, time
        dd, f, g = halves(28)
        dd.set_progress_callback(lambda _, cycle=(f, g.solutions()): None)
        threading.Thread(target=lambda: f & g, daemon=True).start()

        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)

        slow = Slow()
        time.sleep(0.15)
        print("done")
        """)


def test_worker_processes_send_functions_back():
    assert "True" in run_script("""
        import multiprocessing, operator
        dd, f, g = halves(4)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            print(pool.map(operator.invert, [f, g]) == [~f, ~g])
        """)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_that_use_a_global_manager_send_its_functions_back(method, tmp_path):
    (tmp_path / "main.py").write_text(SETUP + textwrap.dedent(f"""
        import multiprocessing
        dd, f, g = halves(14)
        dd.set_threads(2)
        both = f & g

        def work(i):
            return f & g & dd.variable(i) ^ g

        if __name__ == "__main__":
            with multiprocessing.get_context({method!r}).Pool(2) as pool:
                assert pool.map(work, range(3)) == [work(i) for i in range(3)]
        """))
    subprocess.run([sys.executable, tmp_path / "main.py"], check=True, timeout=60)


def test_a_child_that_is_forked_amid_a_call_gets_an_error():
    assert "forked in the middle" in run_script("""
        import os, threading, warnings
        warnings.simplefilter("ignore")
        dd, f, g = halves(28)
        started = threading.Event()
        dd.set_progress_callback(lambda _: started.set())
        threading.Thread(target=lambda: f & g, daemon=True).start()
        started.wait()
        if os.fork() == 0:
            try:
                ~f
            except chaindd.UsageError as error:
                print(error, flush=True)
            os._exit(0)
        os.wait()
        """)


def test_ctrl_c_stops_a_layout_that_would_take_minutes():
    assert "stopped" in run_script("""
        import signal
        dd, f, g = halves(11)
        both = f & g
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        try:
            chaindd.draw(both, max_size=10**6)
        except KeyboardInterrupt:
            print("stopped")
        """)


def test_gmp_without_memory_raises():
    assert "2 True" in run_script("""
        import resource
        wide = chaindd.Manager("cbdd", 200_000)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + (100 << 20), resource.RLIM_INFINITY))
        failures = 0
        for weights in None, [(3, 5)] * 200_000:
            try:
                wide.one().count_per_variable(weights)
            except MemoryError:
                failures += 1
        print(failures, wide.one().count() == 2**200_000)
        """)
