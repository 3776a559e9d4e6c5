PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Without a compiler, an older wheel is better than a failed build.
PIP_FLAGS := --quiet --prefer-binary

.PHONY: run test lint benchmarks

run: $(VENV)/.run
	$(BIN)/tidal-berth app $(ARGS)

test: $(VENV)/.dev
	$(BIN)/python -m tidal_core.solvers.warm_up
	$(BIN)/pytest -n 2 $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: $(VENV)/.dev .venv-cpsat/.ready
	$(BIN)/python -m benchmarks $(ARGS)

# OR-Tools and highspy cannot share a process, so the rival gets an environment of its own.
.venv-cpsat/.ready:
	$(PYTHON) -m venv .venv-cpsat
	.venv-cpsat/bin/pip install $(PIP_FLAGS) ortools
	touch $@

$(VENV)/.run: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Tidal Berth needs Python 3.11 or newer. Try: make run PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install $(PIP_FLAGS) --editable .
	touch $@

$(VENV)/.dev: $(VENV)/.run requirements-dev.txt
	$(BIN)/pip install $(PIP_FLAGS) --requirement requirements-dev.txt
	touch $@
