"""Large ISO 2709 files are mapped by worker processes, to exactly what one process gives."""

import gc
import gzip
import os
import pickle
import random
import select
import signal
import subprocess
import sys
import threading
import zipfile

import pytest
from marc.samples import binary, fixed, iso2709, real_file, record

import efrbr
from efrbr._loading import load_all
from efrbr.kb.store import Store
from efrbr.loaders import workers
from efrbr.loaders.marc import chunks, mapping, worker
from efrbr.loaders.source import LoadOptions

HEADINGS = [
    "650 _0 $aFloods$zMontana$zHelena$xHistory.",
    "650 _0 $aFloods.",
    # With the one before it, two entities that have facts in common.
    "650 _7 $aFloods.$2fast$0(OCoLC)fst00927000",
    "651 _0 $aHelena (Mont.)$vMaps.",
    "600 10 $aMann, Thomas,$d1875-1955.$tZauberberg.",
    "700 1_ $aLowe-Porter, H. T.,$etranslator.",
    "700 1_ $aLowe-Porter, H. T.$0(DLC)n50041000",
    "710 1_ $aUnited States.$bGeological Survey.$bWater Division.",
    "711 2_ $aFlood Congress$d(1999 :$cHelena, Mont.)",
    "260 __ $aHelena, MT :$bTidewater Press,$c1999.",
    "830 _0 $aWater papers ;$v7.",
    "852 __ $aMain library$hGB1399$p3100",
    "020 __ $a0486280616$a9780141439587$a0679772871",
    "599 __ $aA local note.",
]
UNIMARC = ["100 __ $a19990101d1999    k  y0frey50      ba", "200 1_ $aCrues", "606 __ $aFloods", "999 __ $ax"]
ODD = [
    binary(record("001 u1", *UNIMARC, "701 _1 $aVerne$bJules", "702 _1 $aVerne$bJules")),
    binary(record("001 a1", "151 __ $aHelena (Mont.)", "550 __ $aFloods.", "670 __ $aAtlas", kind="z ")),
    binary(record("001 a2", "103 __ $aDykes", kind="z ")),
    binary(record("001 h1", "004 7", "852 __ $aMain library$hGB1", kind="x ")),
    binary(record("001 w1", "153 __ $a551", kind="w ")),
    binary(record("001 empty")),
    # It cites the work whose title it bears.
    binary(record("100 1_ $aMann, Thomas,$d1875-1955.", "245 10 $aZauberberg", HEADINGS[4], *HEADINGS[:3])),
    iso2709([(b"100", b"1 \x1faKr\xe8oger, Tonio"), (b"245", b"10\x1faMARC-8")], coding=b" "),
    iso2709([(b"100", b"1 \x1faKr\xe8oger, Tonio"), (b"245", b"10\x1faMislabelled")]),
    iso2709([(b"100", "1 \x1faKröger, Tonio".encode()), (b"245", b"10\x1faUTF-8")], coding=b" "),
    iso2709([(b"245", "10\x1faCafé crème à côté".encode("cp1252"))]),
    b"not a record\x1d",
]


def catalogue(size, seed=0):
    chance, made = random.Random(seed), []
    for number in range(size):
        headings = chance.sample(HEADINGS, 4)
        data = binary(record(f"001 {number}", fixed(), f"245 10 $aFlood {number}", *headings))
        damaged = [data[:-30], data[:-1], b"00000" + data[5:], data[:30] + b"??" + data[32:]]
        made.append(chance.choice(damaged) if number % 7 == 6 else data)
    # A repeat that differs in a space has a heading of its own.
    twins = [binary(record("245 10 $aTwin", f"650 _0 $a{term}")) for term in ("Sea walls", "Seawalls")]
    made += [*ODD, *ODD, *twins, *chance.choices(made, k=size // 4)]
    chance.shuffle(made)
    return b"".join(made)


@pytest.fixture
def path(tmp_path):
    (made := tmp_path / "records.mrc").write_bytes(catalogue(60))
    return made


@pytest.fixture
def started(monkeypatch):
    """Makes any file a large one, on a machine with eight cores. Gives the processes that are started."""
    processes = []

    class Recorded(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            processes.append(self)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    monkeypatch.setattr(workers, "usable_cores", lambda: 8)
    monkeypatch.setattr(chunks, "LEAST_SIZE", 0)
    monkeypatch.setattr(chunks, "CHUNK_SIZE", 1)
    monkeypatch.setenv("EFRBR_WORKERS", "2")
    return processes


@pytest.fixture
def stored(monkeypatch):
    """The accounts of a load, and its facts in the order in which they were stored."""

    def load(path, count, **options):
        monkeypatch.setenv("EFRBR_WORKERS", str(count))
        store = Store(None)
        try:
            accounts = load_all(store, [path], None, LoadOptions(**options))
            return accounts, store.connection.execute("FROM facts ORDER BY rowid").fetchall()
        finally:
            store.close()

    return load


class Pretended:
    """A worker without a process, which makes many trials cheap."""

    def __init__(self, *_):
        self._mapper, self._answers = worker.ChunkMapper(), []

    def send(self, chunk):
        self._answers.append(pickle.dumps(self._mapper(chunk)))

    def receive(self):
        return pickle.loads(self._answers.pop(0))


@pytest.mark.parametrize(("count", "chunk_size", "copies"), [(2, 1, False), (3, 2000, True)])
def test_workers_give_what_one_process_gives(path, started, stored, monkeypatch, count, chunk_size, copies):
    monkeypatch.setattr(chunks, "CHUNK_SIZE", chunk_size)
    (account,), _ = alone = stored(path, 0, copies=copies)
    remarks = " ".join(note.message for note in account.notes)
    assert account.rejected and all(word in remarks for word in ("repeats", "MARC-8", "1252", "UNIMARC"))
    assert not started
    assert stored(path, count, copies=copies) == alone
    assert [process.poll() is not None for process in started] == [True] * count


@pytest.mark.parametrize("seed", range(12))
def test_with_any_chunks_and_any_number_of_workers(path, started, stored, monkeypatch, seed):
    chance = random.Random(seed)
    path.write_bytes(catalogue(40, seed))
    monkeypatch.setattr(workers, "Worker", Pretended)
    monkeypatch.setattr(chunks, "CHUNK_SIZE", chance.choice([1, 500, 3000, 10**6]))
    monkeypatch.setattr(mapping, "_REMEMBERED_RECORDS", chance.choice([7, 1000]))
    options = {"copies": seed % 2 == 0, "input_format": "marc21" if seed % 5 == 4 else None}
    assert stored(path, chance.randint(2, 7), **options) == stored(path, 0, **options)


def test_the_real_files_one_after_another(tmp_path, started, stored, monkeypatch):
    names = """pride-and-prejudice-damaged.mrc.gz pride-and-prejudice-fixed.mrc authority/lc-100.mrc
        unimarc/romania-short.mrc evergreen/hebrew-marc8.mrc gpo/basic-collection-marc8.mrc
        gpo/basic-collection-utf8.mrc cornell-exemplars.mrc dnb-499.mrc.gz"""
    contents = [real_file(name).read_bytes() for name in names.split()]
    data = b"".join(gzip.decompress(each) if each[0] == 0x1F else each for each in contents)
    (path := tmp_path / "real.mrc.gz").write_bytes(gzip.compress(data, 1))
    monkeypatch.setattr(chunks, "CHUNK_SIZE", 30_000)
    assert stored(path, 2, copies=True) == stored(path, 0, copies=True)
    assert len(started) == 2


def test_in_an_archive_and_from_a_thread(path, started, stored):
    with zipfile.ZipFile(packed := path.with_suffix(".zip"), "w") as archive:
        archive.write(path, path.name)
    results = []
    thread = threading.Thread(target=lambda: results.append(stored(packed, 2)))
    thread.start()
    thread.join()
    assert results == [stored(packed, 0)] and len(started) == 2


def test_the_facts_do_not_depend_on_what_the_caches_hold(path, stored, monkeypatch):
    caches = [each for each in gc.get_objects() if type(each) is type(mapping._mapped_tags)]
    caches = [each for each in caches if each.cache_parameters()["maxsize"] and ".marc." in each.__module__]
    expected, draft = stored(path, 0), mapping.Mapper.draft

    def forgetful(*arguments):
        for each in caches:
            each.cache_clear()
        return draft(*arguments)

    monkeypatch.setattr(mapping.Mapper, "draft", forgetful)
    assert caches and stored(path, 0) == expected


def test_a_small_file_needs_no_workers(path, started, stored, monkeypatch):
    monkeypatch.setattr(chunks, "LEAST_SIZE", 10**6)
    monkeypatch.setattr(chunks, "CHUNK_SIZE", 1000)
    assert stored(path, 2) == stored(path, 0) and not started


@pytest.mark.parametrize(
    ("setting", "cores", "count"),
    [("", 1, 0), ("", 2, 2), ("", 64, 4), ("0", 8, 0), ("1", 8, 0), (" 3", 8, 3), ("6", 8, 6), ("9", 2, 2)],
)
def test_the_number_of_workers(monkeypatch, setting, cores, count):
    monkeypatch.setenv("EFRBR_WORKERS", setting)
    monkeypatch.setattr(workers, "usable_cores", lambda: cores)
    assert workers.worker_count() == count


def test_a_container_has_only_the_cores_of_its_quota(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_CPU_QUOTA", quota := tmp_path / "cpu.max")
    unlimited = workers.usable_cores()
    for text, cores in (("max 100000\n", unlimited), ("50000 100000\n", 1)):
        quota.write_text(text)
        assert workers.usable_cores() == cores


def test_a_setting_that_is_no_number(path, started, stored):
    with pytest.raises(efrbr.LoadError, match="EFRBR_WORKERS is 'many', but must be a number"):
        stored(path, "many")


def test_where_no_process_can_start(path, started, stored, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(path.with_name("absent")))
    assert stored(path, 2) == stored(path, 0)


def test_only_a_few_chunks_are_read_ahead():
    tasks = iter([worker.Chunk(1, [], False, None)] * 100)
    next(workers.answered([Pretended(), Pretended()], tasks))
    assert len(list(tasks)) > 90


def test_a_worker_imports_nothing_heavy():
    script = """if True:
        import sys
        from efrbr.loaders.marc import worker
        worker.serve = lambda answer: answer(worker.Chunk(1, [sys.stdin.buffer.read()], False, None))
        worker.main()
        print({"pandas", "duckdb", "clingo"} & set(sys.modules))"""
    done = subprocess.run([sys.executable, "-c", script], input=ODD[7][:-1], capture_output=True, check=True)
    assert done.stdout.strip() == b"set()"


def at_first_batch(monkeypatch, action):
    append = Store.append

    def interrupted(*arguments):
        append(*arguments)
        action()

    monkeypatch.setattr("efrbr.kb.ingest._BATCH_ROWS", 300)
    monkeypatch.setattr(Store, "append", interrupted)


def test_a_worker_that_dies_ends_the_load(path, started, monkeypatch):
    at_first_batch(monkeypatch, lambda: started[0].kill())
    with efrbr.open() as kb:
        with pytest.raises(efrbr.LoadError, match=r"records\.mrc: a worker process ended .* EFRBR_WORKERS=0"):
            kb.load(path)
        assert kb.facts().empty
    assert [process.poll() is not None for process in started] == [True, True]


@pytest.mark.parametrize("error", [KeyboardInterrupt, ZeroDivisionError])
def test_a_failure_in_the_parent_leaves_no_worker(path, started, monkeypatch, error):
    def fail():
        raise error

    at_first_batch(monkeypatch, fail)
    # The progress bar is one more generator on the way.
    monkeypatch.setattr(sys.stderr, "isatty", lambda: error is KeyboardInterrupt)
    with efrbr.open() as kb:
        # Its traceback is kept, as a notebook would keep it.
        with pytest.raises(error) as kept:
            kb.load(path)
        assert kept.tb and [process.poll() is not None for process in started] == [True, True]
        assert kb.facts().empty


UNGUARDED_SCRIPT = """
import sys
import efrbr
from efrbr.loaders import workers
from efrbr.loaders.marc import chunks

def receive(worker):
    print(worker._process.pid, flush=True)
    sys.stdin.read()

chunks.LEAST_SIZE, chunks.CHUNK_SIZE = 0, 1
workers.worker_count, workers.Worker.receive = lambda: 2, receive
efrbr.open().load(sys.argv[1])
"""


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="it needs Linux to wait for another's child")
def test_workers_end_when_the_parent_is_killed(path):
    (script := path.with_name("script.py")).write_text(UNGUARDED_SCRIPT)
    command = [sys.executable, script, path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        handle = os.pidfd_open(int(parent.stdout.readline()))
        parent.send_signal(signal.SIGKILL)
    try:
        assert select.select([handle], [], [], 60)[0]
    finally:
        os.close(handle)
