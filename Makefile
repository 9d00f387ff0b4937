# make        reproduce the paper's results into out/
# make site   build the page into out/site; needs node and npm
# make quick  run the tests that are fast and need no system package
# make test   run all tests
# make debian run the fast tests and reproduce on Debian's own Python
# make floors test with the oldest versions that pyproject.toml allows
# make lint   check style, types and the direction of imports
# make lint-site  the same for the page's code; needs node and npm
# make images redraw the pictures of the docs
PYTHON ?= python3
VENV ?= .venv
OUT ?= out
BIN := $(VENV)/bin
FLOORS := $(VENV)/floors
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check

.PHONY: reproduce site quick test debian floors lint lint-site images clean

reproduce: $(VENV)/product
	$(BIN)/rdvcert reproduce --out $(OUT)

site: $(VENV)/product
	$(BIN)/python site/build.py $(OUT)/site

quick: $(VENV)/tools
	$(BIN)/pytest --numprocesses auto -m 'not needs and not slow'

test: $(VENV)/tools
	sh tests/install-tools.sh
	$(BIN)/pytest --numprocesses auto --dist worksteal

# Debian 12 has Python 3.11.2, which runs some regular expressions unlike later ones.
debian:
	$(MAKE) PYTHON=/usr/bin/python3 VENV=$(VENV)/debian OUT=$(VENV)/debian/out quick reproduce

# The quick tests, and the slow ones that lean most on sympy, HiGHS, PySAT, Graphviz and Dask.
floors: $(VENV)/product
	$(BIN)/python -m venv --clear --without-pip $(FLOORS)
	$(BIN)/python tests/floors.py > $(FLOORS)/constraints.txt
	$(PIP) --python $(FLOORS)/bin/python install -c $(FLOORS)/constraints.txt --editable '.[dev]'
	$(FLOORS)/bin/pytest --numprocesses auto -m 'not needs and not slow'
	$(FLOORS)/bin/pytest --numprocesses auto -m 'slow and not needs' \
		tests/test_released.py tests/convergence tests/synthesis/test_workers.py

lint: $(VENV)/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

lint-site: $(VENV)/product
	$(BIN)/python site/build.py --lint

images: reproduce
	cp out/certificates/Her2Cols.async.non-rigid.any.sound.states.svg docs/images/states.svg
	cp out/certificates/Vig2Cols.async.non-rigid.any.sound.timeline.svg docs/images/timeline.svg

$(VENV)/product: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rdvcert needs Python 3.11 or later: try make PYTHON=python3.11")'
	@# Debian's Python cannot put pip into a new environment by itself, but its own pip can.
	$(PYTHON) -m venv $(VENV) || $(PYTHON) -m pip --quiet --python $(BIN)/python install pip
	$(PIP) install --editable .
	@touch $@

$(VENV)/tools: $(VENV)/product
	$(PIP) install --editable '.[dev]'
	@touch $@

clean:
	rm -rf .venv site/node_modules
	find out -mindepth 1 -maxdepth 1 ! -name examples -exec rm -rf {} +
