import os
from collections import Counter

import pytest

for library in ("OMP", "OPENBLAS", "MKL"):  # as the command line does; the tests already use every core
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")


def pytest_collection_modifyitems(config, items):
    """To stay quick, a plain run takes every fourth case of a `sampled` test, and no `slow` test. CI takes them all."""
    if os.environ.get("SHELLCLI_ALL_CASES"):
        return
    seen, kept, dropped = Counter(), [], []
    for item in items:
        test = item.nodeid.partition("[")[0]
        left_to_ci = item.get_closest_marker("slow") or (item.get_closest_marker("sampled") and seen[test] % 4)
        (dropped if left_to_ci else kept).append(item)
        seen[test] += 1
    items[:] = kept
    config.hook.pytest_deselected(items=dropped)


@pytest.fixture
def ops():
    """OpenSeesPy, in this process."""
    from tests.support import require_opensees

    require_opensees()
    import openseespy.opensees as module

    yield module
    module.wipe()
