PYTHON ?= python3
BIN := .venv/bin
# The pins name every package, and on Python 3.14 one of them overrules dbt's own.
PIP := $(BIN)/pip install --quiet --disable-pip-version-check --no-deps
DEV := .venv/installed .venv/dev

.PHONY: build for-tests test test-quick pytest lint bench generate clean

build: .venv/installed
	$(BIN)/rulebook --home . build

for-tests: $(DEV) .venv/spark .venv/duckdb-1.4

test: for-tests
	$(MAKE) --jobs 2 lint pytest

# A third worker uses the time in which another waits for a server, a browser or a shared build.
pytest: for-tests
	$(BIN)/pytest --numprocesses 3 --dist worksteal $(PYTEST)

test-quick:
	$(MAKE) test PYTEST='-m "not slow"'

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy
	RULEBOOK_WAREHOUSE=:memory: $(BIN)/python scripts/lint_sql.py lint models tests/dbt
	cd scripts/spark && ../../$(BIN)/sqlfluff lint --templater placeholder .

bench: $(DEV) $(if $(findstring peers,$(BENCH)),.venv-pytemporal/installed)
	$(BIN)/python scripts/benchmark.py $(BENCH)

generate: $(DEV)
	$(BIN)/python scripts/make_reference_seeds.py
	$(BIN)/python scripts/generate.py

clean:
	rm -rf target logs warehouse.duckdb

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info < (3, 15) else \
		"rulebook needs Python 3.11 to 3.14, and this is %d.%d. Name another, as in: make build PYTHON=python3.13" % sys.version_info[:2])'
	$(PYTHON) -m venv .venv

# The build backend is among the pinned packages, so installing ourselves fetches nothing more.
.venv/installed: requirements/main.txt pyproject.toml | $(BIN)/pip
	$(PIP) --requirement requirements/main.txt
	$(PIP) --no-build-isolation --editable .
	touch $@

.venv/dev: requirements/dev.txt | $(BIN)/pip
	$(PIP) --requirement $<
	touch $@

# Packages that only one test sees: the oldest DuckDB that must read the warehouse, and Spark.
.venv/duckdb-1.4 .venv/spark: .venv/%: requirements/%.txt | $(BIN)/pip
	$(PIP) --upgrade --target $@ --requirement $<
	touch $@

.venv-pytemporal/installed: requirements/pytemporal.txt
	$(PYTHON) -m venv .venv-pytemporal
	.venv-pytemporal/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@
