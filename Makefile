# make        reproduce the paper's results into out/
# make test   run the tests
# make lint   check style, types and the direction of imports
# make images refresh the README's pictures
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check

.PHONY: reproduce test lint images clean

reproduce: .venv/product
	$(BIN)/rdvcert reproduce --out out

test: .venv/tools
	sh tests/install-tools.sh
	$(BIN)/pytest --numprocesses auto

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

images: reproduce
	cp out/certificates/Her2Cols.async.non-rigid.any.sound.states.svg docs/images/states.svg
	cp out/certificates/Vig2Cols.async.non-rigid.any.sound.timeline.svg docs/images/timeline.svg

.venv/product: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rdvcert needs Python 3.11 or later: try make PYTHON=python3.11")'
	@# Debian's Python cannot put pip into a new environment by itself, but its own pip can.
	$(PYTHON) -m venv .venv || $(PYTHON) -m pip --quiet --python $(BIN)/python install pip
	$(PIP) install --editable .
	@touch $@

.venv/tools: .venv/product
	$(PIP) install --editable '.[dev]'
	@touch $@

clean:
	rm -rf .venv
	find out -mindepth 1 -maxdepth 1 ! -name examples -exec rm -rf {} +
