import os
import shutil
import time

import pytest

from tidal_core import example, solve
from tidal_core.solvers.bound.climb import add_up, climb
from tidal_core.solvers.compiled.cache import cache_folder, is_compiled, is_damaged, seal
from tidal_core.solvers.search.anneal import anneal, lay_out
from tidal_core.solvers.search.merge import merge
from tidal_core.solvers.warm_up import compile_auto


@pytest.fixture
def folder(tmp_path):
    compile_auto()
    copy = shutil.copytree(cache_folder(), tmp_path / "kernels")
    assert is_compiled() and not is_damaged(copy)
    return copy


@pytest.mark.parametrize("pattern", ["*/*.nbi", "*/*.nbc", "*.json"])
@pytest.mark.parametrize(
    "spoil", [lambda data: b"", lambda data: data[:-9], lambda data: data[:60] + b"\0!" + data[62:]]
)
def test_a_spoiled_file_is_noticed(folder, pattern, spoil):
    file = next(folder.glob(pattern))
    file.write_bytes(spoil(file.read_bytes()))
    assert is_damaged(folder)


def test_a_file_of_a_compile_that_never_ended_is_trusted_only_for_a_while(folder):
    stray = next(folder.glob("*/*.nbc")).with_name("stray.nbc")
    stray.touch()
    assert not is_damaged(folder)
    os.utime(stray, (0, time.time() - 3600))
    assert is_damaged(folder)
    seal(folder)
    assert not is_damaged(folder)


def test_no_solve_compiles_a_kernel_again_which_would_break_the_seal():
    for name in ("demand-22", "whole-port"):
        solve(example(name), time_limit=1, wait_for_compiler=True)
    assert [len(each.signatures) for each in (add_up, climb, anneal, lay_out, merge)] == [1] * 5
