import os

for library in ("OMP", "OPENBLAS", "MKL"):  # as the command line does; the tests already use every core
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")
