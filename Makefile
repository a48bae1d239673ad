# Short names for the everyday jobs. CMake does the building.

JOBS ?= $(shell nproc)
WERROR ?= OFF
PREFIX ?= /usr/local
FUZZ_SECONDS ?= 600

C_FILES = $(shell find include src tests examples -name '*.[ch]')
SHELL_SCRIPTS = .ci/run $(wildcard scripts/*.sh examples/*/*.sh)
CTEST = ctest --output-on-failure -j2 --test-dir

MAKEFLAGS += --no-print-directory
.NOTPARALLEL:
.PHONY: all configure slang slang-if-possible pyosys demo install deb test lint format sanitized sanitize fuzz mutants clean

all: configure
	cmake --build build -j$(JOBS) --target product

configure:
	cmake -S . -B build -DCMAKE_BUILD_TYPE=Release -DHYPERLIVE_WERROR=$(WERROR) --log-level=WARNING

packages-%:
	scripts/install-packages.sh $*

slang:
	scripts/install-slang.sh build

slang-if-possible:
	@scripts/install-slang.sh build || echo "Going on without slang: the classic reader will read Verilog." >&2

pyosys: slang
	scripts/install-pyosys.sh build

# Without slang, the demonstration reads a circuit.
DIVIDER_LEAK = examples/divider/divider.f -P EARLY_EXIT=1 --secret request --observe done --reset rst_n=0
LOCK_LEAK = examples/noninterference/leaky_lock.aag --secret secret --observe done

demo: packages-build slang-if-possible all
	build/hyperlive leaks $$(test -d build/hyperlive-slang && echo $(DIVIDER_LEAK) || echo $(LOCK_LEAK)); test $$? -eq 1

install: slang-if-possible all
	DESTDIR="$(DESTDIR)" cmake --install build --prefix "$(PREFIX)"

deb: packages-deb slang all
	cd build && cpack

test: packages-test slang pyosys configure
	cmake --build build -j$(JOBS)
	$(CTEST) build

lint: packages-lint slang configure
	@clang-format --dry-run --Werror $(C_FILES)
	@printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P$(JOBS) -n4 clang-tidy --quiet -p build
	flake8
	mypy $(wildcard bench/*.py scripts/*.py)
	MYPYPATH=build/hyperlive-slang mypy $(wildcard src/model/verilog/slang/export/*.py)
	shellcheck $(SHELL_SCRIPTS)
	shellcheck --shell=bash packaging/completion.bash

format: packages-lint
	@clang-format -i $(C_FILES)

# With clang, which has libFuzzer.
sanitized: packages-sanitize
	scripts/install-slang.sh build/sanitize
	cmake -S . -B build/sanitize -DCMAKE_C_COMPILER=clang -DHYPERLIVE_SANITIZE=ON -DHYPERLIVE_WERROR=ON \
	    --log-level=WARNING
	cmake --build build/sanitize -j$(JOBS)

sanitize: sanitized
	$(CTEST) build/sanitize

fuzz: sanitized
	ls tests/fuzz/seeds | xargs -P$(JOBS) -I{} scripts/fuzz.sh build/sanitize {} -max_total_time=$(FUZZ_SECONDS)

mutants: packages-sanitize test
	scripts/mutate-certify.py

clean:
	rm -rf build
