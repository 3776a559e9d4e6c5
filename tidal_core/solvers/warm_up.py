"""Compile ahead of need: `python -m tidal_core.solvers.warm_up`, or with one part's name."""

import sys
from functools import cache

from tidal_core.solvers.bound.ascent import compile_bound
from tidal_core.solvers.compiled.cache import cache_folder, seal
from tidal_core.solvers.compiled.preparing import prepare, wait_until_prepared
from tidal_core.solvers.search.searcher import compile_search


@cache
def compile_auto() -> None:
    wait_until_prepared()
    compile_search()
    compile_bound()
    seal(cache_folder())


def main(parts: list[str]) -> None:
    for part in parts:
        {"search": compile_search, "bound": compile_bound}[part]()
        seal(cache_folder())
    if not parts:
        from tidal_core.solvers.its.search import compile_its

        prepare()
        compile_its()
        compile_auto()


if __name__ == "__main__":
    main(sys.argv[1:])
