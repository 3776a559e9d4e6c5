"""Compile ahead of need: `python -m tidal_core.solvers.warm_up`."""

from tidal_core.solvers.bound.ascent import compile_bound
from tidal_core.solvers.compiled.cache import mark_compiled
from tidal_core.solvers.search.searcher import compile_search


def compile_auto() -> None:
    compile_search()
    compile_bound()
    mark_compiled()


if __name__ == "__main__":
    from tidal_core.solvers.its.search import compile_its

    compile_auto()
    compile_its()
