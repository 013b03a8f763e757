# Each target first installs what it lacks. The work is CMake's; see CMakePresets.json.
PROGRAM := build/release/lightplan
TOOLS := build/venv/bin
CORES := $(shell getconf _NPROCESSORS_ONLN)
CONFIGURE := cmake --preset release --log-level=WARNING -DLIGHTPLAN_WERROR=$(if $(CI),ON,OFF)
WITH_PYTHON := -DLIGHTPLAN_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/$(TOOLS)/python"

.PHONY: build demo configure-tests test lint format sanitize bench package clean
.NOTPARALLEL:

build:
	@scripts/install build
	$(CONFIGURE)
	cmake --build build/release -j $(CORES) --target lightplan_program

demo: build
	$(PROGRAM) design examples/alps --out build/demo
	@echo "Open $(CURDIR)/build/demo/report.html in a browser."

configure-tests:
	$(CONFIGURE) $(WITH_PYTHON) -DLIGHTPLAN_TESTS=ON

test:
	@scripts/install test
	@$(MAKE) --no-print-directory configure-tests
	cmake --build build/release -j $(CORES)
	ctest --test-dir build/release -j $(CORES) --output-on-failure --progress
	$(TOOLS)/pytest -q tests
	npm --prefix web test

lint:
	@scripts/install lint
	@$(MAKE) --no-print-directory configure-tests
	git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format-19 --dry-run --Werror
	$(TOOLS)/ruff format --check .
	$(TOOLS)/ruff check .
	$(TOOLS)/mypy --strict bench python/lightplan scripts/compile_alone.py
	npm --prefix web run lint
	scripts/tidy
	$(TOOLS)/python scripts/compile_alone.py

format:
	@scripts/install lint
	git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format-19 -i
	$(TOOLS)/ruff format .

sanitize:
	@scripts/install test
	cmake --preset asan && cmake --build build/asan -j $(CORES) --target lightplan_tests
	ctest --test-dir build/asan -j $(CORES) --output-on-failure --progress
	cmake --preset tsan && cmake --build build/tsan -j $(CORES) --target lightplan_tests
	ctest --test-dir build/tsan --output-on-failure --progress -R 'Thread'

# `make bench PARTS="report joint"` runs only those parts.
bench: build
	@scripts/install test
	$(TOOLS)/python bench/run.py $(PARTS)

package:
	@scripts/install package
	$(CONFIGURE) $(WITH_PYTHON)
	cmake --build build/release -j $(CORES) --target lightplan_program lightplan_manual lightplan_library lightplan_python
	scripts/package

clean:
	rm -rf build dist web/node_modules
