"""Threads that share a knowledge base see each change whole, and in its order."""

import threading
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from itertools import pairwise

from support.knowledge import ids

RIVERS = ["r0", "r1", "r2", "r3"]


def test_questions_among_changes(kb_with):
    kb = kb_with("r0,class,river\nr0,part-of,land")
    questions = [
        lambda: ids(kb, "type = location").split(),
        lambda: ids(kb, "part-of+ = land").split(),
        # A change that was seen half made would leave a river out, or list it twice.
        lambda: sorted(kb.facts().subject)[::2],
    ]
    together = threading.Barrier(len(questions) + 1)

    def change():
        for outer, river in pairwise(RIVERS):
            together.wait()
            kb.add((river, "class", "river"), (river, "part-of", outer))

    def ask(question):
        for known in range(1, len(RIVERS)):
            together.wait()
            lengths = [known]
            for _ in range(5):
                found = question()
                assert found in (RIVERS[:known], RIVERS[: known + 1])
                lengths.append(len(found))
            assert lengths == sorted(lengths)

    with ThreadPoolExecutor(together.parties) as pool:
        tasks = [pool.submit(change), *(pool.submit(ask, question) for question in questions)]
        _, running = wait(tasks, return_when=FIRST_EXCEPTION)
        together.abort()
        for task in sorted(tasks, key=running.__contains__):
            task.result()
    assert [question() for question in questions] == [RIVERS] * len(questions)
