PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/python -m pytest -n logical --maxprocesses 4 --dist worksteal
OLDEST := .venv-oldest
LOCK := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
  --no-annotate --custom-compile-command "make lock" \
  --extra notebook --extra lab --extra book

.PHONY: book pdf lab browser chapter test test-all test-engines test-quick test-oldest lint lock bench clean

book: .venv/book.installed
	$(BIN)/jupyter-book build . --warningiserror --keep-going

pdf: book .venv/pdf.installed
	$(BIN)/python -m book._pdf

lab: .venv/book.installed
	JUPYTER_CONFIG_PATH=.binder $(BIN)/python -m jupyterlab --allow-root book/primer.md

browser: .venv/test.installed
	$(BIN)/python -m book._pdf.chromium

chapter: browser
	@test -f "book/$(CH).md" || { echo "Name a page of book/, as in: make chapter CH=primer"; exit 1; }
	@echo "The page will be at _build/chapter/_build/html/book/$(CH).html"
	BOOK_CHAPTER=$(CH) $(PYTEST) -q -m chapter -k "[$(CH)]" tests/browser tests/book

test: browser
	$(PYTEST) -m "not slow and not engines"

test-all: test
	$(PYTEST) -m slow

test-engines: .venv/test.installed
	$(BIN)/python -m pytest -m engines tests/browser

test-quick: .venv/test.installed
	$(BIN)/python -m pytest -q vaxlib tests/notebook tests/models -m "not hypothesis"

test-oldest: $(OLDEST)/installed
	$(OLDEST)/bin/python -m pytest vaxlib tests/notebook tests/models tests/book/test_live_kernel.py

lint: .venv/test.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf _build/lint && mkdir -p _build/lint
	for page in $$(grep -l '^kernelspec:' book/*.md); do \
	  $(BIN)/jupytext -q $$page -o _build/lint/$$(basename $$page .md).ipynb || exit 1; \
	done
	$(BIN)/ruff check --line-length 79 _build/lint/*.ipynb
	$(BIN)/mypy

lock: .venv/test.installed
	$(LOCK) --extra test $(UPGRADE) -o requirements-dev.txt
	$(LOCK) -c requirements-dev.txt -o requirements.txt
	echo "-e ." >> requirements.txt

bench: .venv/bench.installed
	$(BIN)/python -m benchmarks

clean:
	rm -rf _build

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/book.installed: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/test.installed: requirements-dev.txt .venv/book.installed
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@

.venv/pdf.installed: requirements-dev.txt .venv/book.installed
	$(BIN)/python -m pip install --quiet -c requirements-dev.txt -e ".[pdf]"
	touch $@

.venv/bench.installed: .venv/book.installed
	$(BIN)/python -m pip install --quiet -c requirements-dev.txt -e ".[bench]"
	touch $@

$(OLDEST)/installed: requirements-oldest.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info[:2] not in [(3, 11), (3, 12)] and "The oldest versions need Python 3.11 or 3.12: try make PYTHON=python3.11 test-oldest")'
	$(PYTHON) -m venv --clear $(OLDEST)
	$(OLDEST)/bin/python -m pip install --quiet --prefer-binary -r requirements-oldest.txt
	touch $@
