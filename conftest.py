import os

import pytest

# Two test workers with a thread pool each would fight over a small machine's cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Share the work between workers by file, so that a notebook's cells stay in one kernel.

    The browser tests are too long for one worker, and go in two halves.
    """
    for index, item in enumerate(items):
        half = index % 2 if item.path.name == "test_browser.py" else 0
        item.add_marker(pytest.mark.xdist_group(f"{item.path.parent.name}-{item.path.stem}-{half}"))
    items.sort(key=lambda item: item.path.name != "test_browser.py")
