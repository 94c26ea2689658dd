import os

import pytest

for library in ("OMP", "OPENBLAS", "MKL"):  # as the command line does; the tests already use every core
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")


@pytest.fixture
def ops():
    """OpenSeesPy, in this process."""
    from tests.support import require_opensees

    require_opensees()
    import openseespy.opensees as module

    yield module
    module.wipe()
