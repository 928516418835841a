PYTHON ?= python3

# Without kept bytecode, each process that a test starts compiles qolframe again.
unexport PYTHONDONTWRITEBYTECODE
# Each worker takes a run of neighbouring tests, which share their fixtures, and then helps the others to finish.
SIDE_BY_SIDE = --numprocesses logical --maxprocesses 4 --dist worksteal

.PHONY: demo test test-thorough test-lowest lint benchmark

demo: .venv/demo/installed
	.venv/demo/bin/qolframe run specs/arthritis_national.yaml --out out

test: .venv/test/installed
	.venv/test/bin/pytest $(SIDE_BY_SIDE) -m "not thorough"

test-thorough: .venv/test/installed
	.venv/test/bin/pytest $(SIDE_BY_SIDE) -m thorough

test-lowest: .venv/lowest/installed
	.venv/lowest/bin/pytest $(SIDE_BY_SIDE) -m "not thorough"

lint: .venv/lint/installed
	.venv/lint/bin/ruff check .
	.venv/lint/bin/ruff format --check .
	.venv/lint/bin/mypy
	for script in .ci/*.py docs/*.py specs/data/*/*.py; do .venv/lint/bin/mypy $$script || exit 1; done
	.venv/lint/bin/lint-imports

benchmark: .venv/test/installed
	.venv/test/bin/python -m tests.benchmarks $(ONLY)

EXTRAS_test = [test]
EXTRAS_lint = [dask,lint]

.venv/lowest/installed: pyproject.toml .ci/lowest.py
	$(PYTHON) -m venv .venv/lowest
	$(PYTHON) .ci/lowest.py > .venv/lowest/pins.txt
	.venv/lowest/bin/python -m pip install --quiet --constraint .venv/lowest/pins.txt --editable ".[test]"
	touch $@

.venv/%/installed: pyproject.toml
	$(PYTHON) -m venv .venv/$*
	.venv/$*/bin/python -m pip install --quiet --editable ".$(EXTRAS_$*)"
	touch $@
