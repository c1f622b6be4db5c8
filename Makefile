PYTHON ?= python3
VENV ?= .venv
LAKE ?= lake
BIN := $(VENV)/bin
PROVED := encodings/proved
KERNEL_TYPES := $(shell find solver fuzz -name '*.pxd')
# A compiled module hides its source, so an edit to the kernel needs a new build too.
BUILD_INPUTS := pyproject.toml setup.py $(KERNEL_TYPES) $(KERNEL_TYPES:.pxd=.py)

.PHONY: demo test lint pqcheck test-pqcheck agreement planted mutants bench setup clean

demo: $(VENV)/.product
	@PATH="$(abspath $(BIN)):$$PATH" sh examples/demo.sh

test: setup
	$(BIN)/pytest -q -n auto $(TESTS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

# Only these two need Lean. lake checks every proof as it builds, and knows what is up to date.
pqcheck test-pqcheck: export PATH := $(PATH):$(CURDIR)/build/lean/bin
pqcheck:
	@command -v $(LAKE) >/dev/null || { echo "This needs Lean: see docs/pqcheck.md" >&2; exit 2; }
	cd $(PROVED) && $(LAKE) build PqCheck pqcheck
	mkdir -p build
	install $(PROVED)/.lake/build/bin/pqcheck build/pqcheck

test-pqcheck: pqcheck setup
	cd $(PROVED) && $(LAKE) build evaluate
	PQCHECK=$(PROVED)/.lake/build/bin/pqcheck $(BIN)/pytest -q -n auto tests/proved \
	  "tests/test_docs.py::test_console_examples[pqcheck.md]"

agreement: setup
	$(BIN)/python tests/agreement.py --vertices 7
	$(BIN)/python tests/agreement.py --methods paper --vertices 6 --multigraphs 1000 --time-limit 0.5
	$(BIN)/python tests/best_agreement.py --vertices 6 --multigraphs 1000
	$(BIN)/python tests/proof_agreement.py --cases 10000
	$(BIN)/python tests/cardinality_agreement.py --cases 100000
	$(BIN)/python tests/assignment_agreement.py --cases 100000

planted: setup
	$(BIN)/python tests/fuzz/planted/hunt.py
	$(BIN)/python tests/fuzz/planted/wrong_solvers.py

mutants: setup
	$(BIN)/python tests/fuzz/planted/mutants.py build/mutants

bench: setup $(VENV)/.bench
	$(BIN)/python -m bench $(if $(GRAPHS),--graphs $(GRAPHS)) $(ARGS)

setup: $(VENV)/.dev

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: $(BUILD_INPUTS) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.dev: $(BUILD_INPUTS) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/.product

$(VENV)/.bench: pyproject.toml | setup
	$(BIN)/pip install --quiet --editable '.[bench]'
	touch $@

clean:
	rm -rf build dist $(VENV) $(PROVED)/.lake
	find solver fuzz \( -name '*.so' -o -name '*.pyd' \) -delete
