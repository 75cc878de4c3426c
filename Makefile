PYTHON ?= python3
BIN := .venv/bin
DATABASE := $(or $(CENSUS_MORTALITY_DB),census_mortality.duckdb)
RELEASE := release
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.lock
# sqlfluff spends nearly half its time looking for garbage, unless it is told to look less often.
SQLFLUFF := $(BIN)/python -c 'import gc; gc.set_threshold(200000, 50, 50); from sqlfluff.cli.commands import cli; cli()'
LINT_SQL := CENSUS_MORTALITY_DB=.venv/lint.duckdb $(SQLFLUFF) lint
LINT_RELEASED := $(SQLFLUFF) lint --templater jinja --config models/release/released.sqlfluff --disregard-sqlfluffignores
# The commit that `make quick` and `make compare` look for changes from.
BASE ?= HEAD

.PHONY: demo setup python quick lint-changed pytest-quick test lint pytest test-slow test-spark test-bi test-oldest compare bench

demo: .venv/installed
	$(BIN)/dbt build
	$(BIN)/census-mortality release "$(DATABASE)" --out "$(RELEASE)" --report-only

# dbt keeps its parse in target/, for every later command.
setup: .venv/installed
	$(BIN)/dbt parse --quiet

# Says which Python is needed, before pip fails with a longer message. The range is that of pyproject.toml.
python:
	@python=$$(test -x $(BIN)/python && echo $(BIN)/python || echo $(PYTHON)); \
	$$python -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14))' 2>/dev/null || { \
		echo "census_mortality needs Python 3.11, 3.12 or 3.13, but $$python is: $$($$python --version 2>&1)"; \
		echo "Delete .venv if it exists, and name another Python, as in: make PYTHON=python3.13"; exit 1; }

.venv/installed: pyproject.toml requirements.lock | python
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(INSTALL) -e .
	touch $@

.venv/installed-%: .venv/installed
	$(INSTALL) -e '.[$*]'
	touch $@

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(LINT_RELEASED) models/release/release_*.sql
	$(LINT_SQL) models tests analyses

# The checks to run after each edit, in two to three minutes.
quick: .venv/installed-dev
	$(MAKE) --no-print-directory --jobs 2 lint-changed pytest-quick

changed = $(shell { git diff --name-only --diff-filter=d $(BASE) -- $(1); git ls-files --others --exclude-standard -- $(1); })
lint_if_any = $(if $(2),$(1) $(2))

lint-changed: .venv/installed-dev
	$(call lint_if_any,$(BIN)/ruff check,$(call changed,'*.py'))
	$(call lint_if_any,$(BIN)/ruff format --check,$(call changed,'*.py'))
	$(if $(call changed,'python/*.py'),$(BIN)/mypy)
	$(call lint_if_any,$(LINT_RELEASED),$(call changed,'models/release/release_*.sql'))
	$(call lint_if_any,$(LINT_SQL),$(call changed,'*.sql' ':!macros' ':!python' ':!models/release/release_*'))

pytest-quick: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist loadgroup --quick -q -rfE

# Each leaves a core idle at times, so they run side by side.
test: .venv/installed-dev
	$(MAKE) --no-print-directory --jobs 2 lint pytest

# pytest runs `dbt build` on the demo, with every dbt test, and goes on to examine the result.
pytest: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist loadgroup -m 'not spark and not slow and not superset'

test-slow: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist loadgroup -m slow

test-spark: .venv/installed-dev .venv/installed-spark
	$(BIN)/pytest -m spark

# Superset pins versions that clash with dbt's, so it has a venv of its own.
.venv/superset/installed: python/tests/superset.lock | .venv/installed
	$(BIN)/python -m venv --clear .venv/superset
	.venv/superset/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

test-bi: .venv/installed-dev .venv/superset/installed
	SUPERSET=$(CURDIR)/.venv/superset/bin/superset $(BIN)/pytest -m superset

# The tests, with each dependency at the lower bound that pyproject.toml gives it.
test-oldest:
	$(PYTHON) -m venv --clear .venv/oldest
	sed -n '/^dependencies/,/^]/s/^ *"\([a-z0-9-]*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml > .venv/oldest/bounds.txt
	.venv/oldest/bin/python -m pip install --quiet --disable-pip-version-check -c .venv/oldest/bounds.txt -e '.[dev]'
	.venv/oldest/bin/pytest -n 2 --dist loadgroup -m 'not spark and not superset'

# Every table of main and release, against those that the commit BASE builds.
compare: .venv/installed-dev
	PYTHONPATH=python $(BIN)/python python/tests/compare_with.py $(BASE)

# BENCH names some of: life_tables coverage samplers starting national follow_up audit; or a part, as in coverage.rates.
bench: .venv/installed-dev
	cd python && ../$(BIN)/python -m benchmarks $(BENCH)
