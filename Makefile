# Shortcuts for the presets in CMakePresets.json. Each installs the Debian packages that it lacks.
# ARGS goes to the target's last tool: make reproduce ARGS=--full, make test ARGS='-R lib'.
# FETCH=0 keeps `make reproduce` from downloading the paper's inputs.

INSTALL_PACKAGES := cmake/packages/install
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BUILD := cmake --build build --parallel $(JOBS)
CTEST := ctest --test-dir build --output-on-failure --no-tests=error --parallel $(JOBS)
VENV := cmake/packages/venv
PYTHON := PYTHONPATH=build/python build/venv/bin/python -B
WITH_PYTHON := -DCHAINDD_BUILD_PYTHON=ON
WITH_PEERS := -DCHAINDD_BUILD_PEERS=ON
# Only a whole run of the benchmarks replaces the committed results.
BENCH_OUT := $(if $(ARGS),out/bench,results)

.PHONY: all reproduce results venv test test-slurm test-install peers bench module bench-python stubs wheel
.PHONY: package docs lint clean
.NOTPARALLEL:

all:
	@$(INSTALL_PACKAGES) build
	cmake --preset release --log-level=WARNING
	$(BUILD) --target bin/chaindd

reproduce:
	@$(INSTALL_PACKAGES) build plots
	@$(MAKE) --no-print-directory all
	build/bin/chaindd reproduce $(if $(filter 0,$(FETCH)),,--fetch) $(KEEP) $(ARGS)

results: KEEP := --keep results
results: reproduce
	cmake -P cmake/RefreshResults.cmake

venv:
	@$(INSTALL_PACKAGES) build python
	@$(VENV) python/requirements.txt

test: venv
	@$(INSTALL_PACKAGES) plots peers test
	cmake --preset test --log-level=WARNING $(WITH_PYTHON) $(WITH_PEERS)
	$(BUILD)
	$(CTEST) --label-exclude 'slow|slurm|install' $(ARGS)

test-slurm:
	@$(INSTALL_PACKAGES) build plots test slurm
	cmake --preset test --log-level=WARNING
	$(BUILD) --target bin/chaindd
	$(CTEST) --label-regex slurm $(ARGS)

test-install: venv
	@$(INSTALL_PACKAGES) plots test package
	cmake --preset test --log-level=WARNING $(WITH_PYTHON)
	$(BUILD)
	$(CTEST) --label-regex install $(ARGS)

peers: venv
	@$(INSTALL_PACKAGES) peers
	cmake --preset release --log-level=WARNING $(WITH_PEERS)
	$(BUILD) --target bin/chaindd peers

bench: peers bench-python
	@$(INSTALL_PACKAGES) plots bench
	cmake --preset bench --log-level=WARNING
	$(BUILD) --target bin/chaindd chaindd-bench chaindd-loops
	build/bin/chaindd-bench --out $(BENCH_OUT) $(ARGS)
	$(if $(ARGS),,$(PYTHON) harness/bench/explorer_latency.py build/bin/chaindd > results/bench-explorer.csv)
	$(if $(ARGS),,build/bin/chaindd plot results/bench.csv --output results/bench.svg)

module: venv
	cmake --preset release --log-level=WARNING $(WITH_PYTHON)
	$(BUILD) --target chaindd_python

bench-python: module
	$(PYTHON) python/bench/compare.py --out $(BENCH_OUT) $(ARGS)

stubs: module
	$(PYTHON) -m nanobind.stubgen -m chaindd._core -P -p python/stubs.pattern -o python/chaindd/_core.pyi

wheel:
	@$(INSTALL_PACKAGES) build python
	@$(VENV) python/requirements-wheel.txt
	@rm -rf build/wheel build/wheel-bare
	build/venv/bin/python -m pip wheel --no-deps --wheel-dir build/wheel-bare \
	  --config-settings=cmake.define.CHAINDD_BUNDLE_GRAPHVIZ=ON .
	PATH="$$PWD/build/venv/bin:$$PATH" auditwheel repair --wheel-dir build/wheel build/wheel-bare/*.whl

package:
	@$(INSTALL_PACKAGES) build package
	cmake --preset release --log-level=WARNING
	$(BUILD)
	cd build && cpack -G DEB $(ARGS)

docs:
	@$(INSTALL_PACKAGES) docs
	@rm -rf build/docs
	CHAINDD_INCLUDES='$(wildcard lib/include lib/*/include viz/include)' doxygen docs/Doxyfile
	@echo 'The API reference is build/docs/index.html'

lint: venv
	@$(INSTALL_PACKAGES) plots peers test bench lint
	.ci/lint $(ARGS)

clean:
	rm -rf build
