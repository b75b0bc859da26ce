PYTHON ?= python3
BIN := .venv/bin

.PHONY: book lab test test-quick lint bench clean

book: .venv/book.installed
	$(BIN)/jupyter-book build . --warningiserror --keep-going

lab: .venv/book.installed
	JUPYTER_CONFIG_PATH=.binder $(BIN)/python -m jupyterlab --allow-root book/primer.md

test: .venv/test.installed
	$(BIN)/python -m pytest

test-quick: .venv/test.installed
	$(BIN)/python -m pytest -q vaxlib tests/notebook tests/models -m "not hypothesis"

lint: .venv/test.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf _build/lint && mkdir -p _build/lint
	for page in $$(grep -l '^kernelspec:' book/*.md); do \
	  $(BIN)/jupytext -q $$page -o _build/lint/$$(basename $$page .md).ipynb || exit 1; \
	done
	$(BIN)/ruff check --line-length 79 _build/lint/*.ipynb
	$(BIN)/mypy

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

.venv/bench.installed: .venv/book.installed
	$(BIN)/python -m pip install --quiet -c requirements-dev.txt -e ".[bench]"
	touch $@
