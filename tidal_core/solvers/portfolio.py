"""Which method runs when, on two threads: one improves the plan while the other proves it."""

import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import nullcontext

from tidal_core.solvers.compiled.arrays import as_arrays
from tidal_core.solvers.compiled.cache import is_compiled
from tidal_core.solvers.exact import ordering
from tidal_core.solvers.exact.packing import packing_applies, packing_is_exact, solve_packing
from tidal_core.solvers.problem import Schedule
from tidal_core.solvers.run import Run
from tidal_core.solvers.timing.port import Port

_QUICKLY_PACKED = 120  # Ships.
_SOON_PROVEN = 6  # Ships.
_FEW_SHIPS = 18  # Up to here the order model often closes the gap in seconds.

Worker = Callable[[], None]


class Portfolio:
    def __init__(self, run: Run, seed: int, wait_for_compiler: bool) -> None:
        self._run, self._seed, self._wait_for_compiler = run, seed, wait_for_compiler
        self._problem = run.problem
        self._packs = packing_applies(run.problem)
        self._packing_is_exact = packing_is_exact(run.problem)
        self._hints: deque[Schedule] = deque(maxlen=2)
        self._loading = threading.Lock()
        self._port: Port | None = None

    def auto(self) -> list[Worker]:
        """A repair states no bound, so it seeks one only where that can end the run at once."""
        if self._problem.is_repair and len(self._problem.ships) > _SOON_PROVEN:
            return [lambda: self._search(0), lambda: self._search(1)]
        return [self._prove_then_search, self._search_after_head_start]

    def exact(self) -> list[Worker]:
        """A good first plan keeps the order model small, so the search runs beside it."""
        if self._packing_is_exact:
            return [lambda: solve_packing(self._run, self._run.remaining, self._run.offer)]
        return [self._integer_programs, lambda: self._search(0)]

    def _integer_programs(self) -> None:
        run = self._run
        if self._packs:
            solve_packing(run, run.remaining / 2, self._hint)
        if len(self._problem.ships) <= ordering.MOST_SHIPS:
            self._pause_until(run.seconds + min(run.remaining / 10, len(self._problem.ships) / 30))
            if not run.over:
                ordering.solve_ordering(run, run.remaining)

    def _prove_then_search(self) -> None:
        run = self._run
        if self._packs:
            solve_packing(run, run.remaining * (1 if self._packing_is_exact else 0.5), self._hint)
        few = len(self._problem.ships) <= _FEW_SHIPS
        if not run.over and run.best is None and few:
            ordering.solve_ordering(run, run.remaining / 2)
        if not run.over:
            self._lagrangian()
        if not run.over and few:
            ordering.solve_ordering(run, run.remaining * 0.8)
        self._search(1)

    def _lagrangian(self) -> None:
        run, port = self._run, self._kernels()
        from tidal_core.solvers.bound.proving import prove

        self._pause_until(run.seconds + min(0.1, run.remaining / 20))  # It starts from a plan.
        if not run.over and run.best is not None:
            prove(run, port, run.best, self._hint)

    def _search_after_head_start(self) -> None:
        """The packing model mostly proves such cases at once, and numba is then never loaded."""
        if self._packing_is_exact and len(self._problem.ships) <= _QUICKLY_PACKED:
            self._pause_until(self._run.remaining / 4)
        self._search(0)

    def _search(self, stream: int) -> None:
        if self._run.over:
            return
        port = self._kernels()
        from tidal_core.solvers.search.searcher import Searcher

        searcher = Searcher(self._run, port, self._seed, stream)
        searcher.polish()
        while not self._run.over:
            if stream == 0 and self._hints:
                searcher.polish(self._hints.pop())
            else:
                searcher.shake()

    def _hint(self, schedule: Schedule | None) -> None:
        if schedule is not None:
            self._run.offer(schedule)
            self._hints.append(schedule)

    def _kernels(self) -> Port:
        """Load numba, compile if this is its first use here, and lay out the arrays."""
        with self._loading:
            if self._port is None:
                hold = self._wait_for_compiler and not is_compiled()
                with self._run.clock_held() if hold else nullcontext():
                    from tidal_core.solvers.warm_up import compile_auto

                    compile_auto()
                self._port = as_arrays(self._problem.port)
            return self._port

    def _pause_until(self, seconds: float) -> None:
        while self._run.seconds < seconds and not self._run.over:
            time.sleep(0.005)
