"""A real Dask scheduler and workers on loopback, with a worker killed part-way."""

import socket
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest

from tests.playground.test_experiment import SMALL, results

distributed = pytest.importorskip("distributed")

BATCH = ["decide", "--batch", "-", "--scheduler"]
_WORKER = """
import asyncio, sys
from distributed import Worker

async def main():
    async with Worker(sys.argv[1], host="127.0.0.1", nthreads=1, dashboard_address="127.0.0.1:0",
                      dashboard=False) as worker:
        print("ready", flush=True)
        await worker.finished()

asyncio.run(main())
"""


@contextmanager
def worker(address):
    command = [sys.executable, "-c", _WORKER, address]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            assert process.stdout.readline() == b"ready\n"
            yield process
        finally:
            process.kill()


def new_scheduler():
    return distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


@pytest.fixture(scope="module")
def address():
    with new_scheduler() as scheduler, worker(scheduler.scheduler_address):
        yield scheduler.scheduler_address


@pytest.fixture
def failing(address, monkeypatch):
    """The address of the cluster, with a second worker that dies once a result is in."""
    from deciders.pools.cluster import Cluster

    next_finished = Cluster.next_finished
    with worker(address) as victim:

        def then_kill(self, tickets):
            finished = next_finished(self, tickets)
            victim.kill()
            return finished

        monkeypatch.setattr(Cluster, "next_finished", then_kill)
        yield address
        assert victim.wait(60) != 0


def test_batch(rsplay, failing):
    lines = rsplay("generate", "rs", "--size", 5, "--count", 40).out
    local = rsplay("decide", "--batch", "-", "--workers", 1, stdin=lines)
    remote = rsplay(*BATCH, failing, stdin=lines)
    assert (remote.status, remote.out) == (0, local.out)


def test_experiment(rsplay, failing, tmp_path):
    for folder, where in ("here", ["--workers", 1]), ("there", ["--scheduler", failing]):
        assert rsplay("experiment", "exact", *SMALL, "-o", tmp_path / folder, *where).status == 0
    assert results(tmp_path / "here") == results(tmp_path / "there")


def test_check(rsplay, failing):
    command = ["check", "3sat-to-sat", "--quick", "--json"]
    local, remote = (
        rsplay(*command, *w).json for w in (["--workers", 1], ["--scheduler", failing])
    )
    assert (remote["verdict"], remote["tried"]) == ("passed", local["tried"])


def test_an_address_where_nothing_listens(rsplay, monkeypatch):
    monkeypatch.setattr("deciders.pools.cluster.SECONDS_TO_CONNECT", 0.5)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        outcome = rsplay(*BATCH, address, stdin="1 2 = 3")
    assert (outcome.status, "cannot reach" in outcome.err) == (2, True)


def test_a_cluster_without_workers(rsplay, monkeypatch):
    monkeypatch.setattr("deciders.pools.cluster.SECONDS_WITHOUT_WORKERS", 0.1)
    with new_scheduler() as scheduler:
        outcome = rsplay(*BATCH, scheduler.scheduler_address, stdin="1 2 = 3")
    assert (outcome.status, "no workers" in outcome.err) == (2, True)


def test_a_scheduler_that_goes_away(rsplay):
    with new_scheduler() as scheduler:
        threading.Timer(1, scheduler.close).start()
        outcome = rsplay(*BATCH, scheduler.scheduler_address, stdin="1 2 = 3")
    assert (outcome.status, "Dask scheduler at" in outcome.err) == (2, True)


def test_a_worker_with_another_version(rsplay, address, monkeypatch):
    monkeypatch.setattr("distributed.Client.run", lambda *_, **__: {"elsewhere": "0.0.1"})
    outcome = rsplay(*BATCH, address, stdin="1 2 = 3")
    assert (outcome.status, "needs rsplay" in outcome.err) == (2, True)


def test_a_missing_extra_is_named(rsplay, monkeypatch):
    monkeypatch.delitem(sys.modules, "deciders.pools.cluster", raising=False)
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = rsplay(*BATCH, "unused", stdin="1 2 = 3")
    assert (outcome.status, 'pip install ".[cluster]"' in outcome.err) == (2, True)
