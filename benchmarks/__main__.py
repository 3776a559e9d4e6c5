"""Run every benchmark, or those named. Run it alone: it wants every core."""

import sys
from importlib import import_module

from tidal_core.solvers.warm_up import compile_auto

NAMES = (
    "quality",
    "proofs",
    "fresh",
    "rival",
    "public",
    "published",
    "scaling",
    "studies",
    "dashboard",
    "live",
    "colleague",
    "lived",
    "turns",
    "shifts",
    "repair",
    "classroom",
)

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"There is no benchmark {min(unknown)}. Choose from {', '.join(NAMES)}.")
    compile_auto()
    for name in sys.argv[1:] or NAMES:
        print(f"## {name}\n", flush=True)
        import_module(f"benchmarks.{name}").run()
