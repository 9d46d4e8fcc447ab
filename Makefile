# Shortcuts for the presets in CMakePresets.json. Each installs the Debian packages that it lacks.
# ARGS goes to the target's last tool: make reproduce ARGS=--full, make test ARGS='-R lib'.

INSTALL_PACKAGES := cmake/packages/install
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BUILD := cmake --build build --parallel $(JOBS)
CTEST := ctest --test-dir build --output-on-failure --no-tests=error --parallel $(JOBS)
# Only a whole run of the benchmarks replaces the committed results.
BENCH_OUT := $(if $(ARGS),out/bench,results)

.PHONY: all reproduce results test test-slurm test-install bench package docs lint clean
.NOTPARALLEL:

all:
	@$(INSTALL_PACKAGES) build
	cmake --preset release --log-level=WARNING
	$(BUILD) --target bin/chaindd

reproduce:
	@$(INSTALL_PACKAGES) build plots
	@$(MAKE) --no-print-directory all
	build/bin/chaindd reproduce $(ARGS)

results: reproduce
	cmake -P cmake/RefreshResults.cmake

test:
	@$(INSTALL_PACKAGES) build plots test
	cmake --preset test --log-level=WARNING
	$(BUILD)
	$(CTEST) --label-exclude 'slow|slurm|install' $(ARGS)

test-slurm:
	@$(INSTALL_PACKAGES) build plots test slurm
	cmake --preset test --log-level=WARNING
	$(BUILD) --target bin/chaindd
	$(CTEST) --label-regex slurm $(ARGS)

test-install:
	@$(INSTALL_PACKAGES) build plots test package
	cmake --preset test --log-level=WARNING
	$(BUILD)
	$(CTEST) --label-regex install $(ARGS)

bench:
	@$(INSTALL_PACKAGES) build plots bench
	cmake --preset bench --log-level=WARNING
	$(BUILD) --target bin/chaindd chaindd-bench
	build/bin/chaindd-bench --out $(BENCH_OUT) $(ARGS)
	$(if $(ARGS),,build/bin/chaindd plot results/bench.csv --output results/bench.svg)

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

lint:
	@$(INSTALL_PACKAGES) build plots test bench lint
	.ci/lint $(ARGS)

clean:
	rm -rf build
