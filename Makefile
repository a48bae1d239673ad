# Short names for the everyday jobs. CMake does the building.

JOBS ?= $(shell nproc)
WERROR ?= OFF

C_FILES = $(shell find include src tests -name '*.[ch]')
SHELL_SCRIPTS = .ci/run $(wildcard scripts/*.sh)
CTEST = ctest --output-on-failure -j2 --test-dir

MAKEFLAGS += --no-print-directory
.NOTPARALLEL:
.PHONY: all configure demo test lint format sanitize clean

all: configure
	cmake --build build -j$(JOBS) --target hyperlive

configure:
	cmake -S . -B build -DCMAKE_BUILD_TYPE=Release -DHYPERLIVE_WERROR=$(WERROR) --log-level=WARNING

packages-%:
	scripts/install-packages.sh $*

demo: packages-build all
	build/hyperlive check examples/noninterference/lock.aag examples/noninterference/noninterference.hltl
	build/hyperlive check examples/noninterference/leaky_lock.aag examples/noninterference/noninterference.hltl; \
	    test $$? -eq 1

test: packages-test configure
	cmake --build build -j$(JOBS)
	$(CTEST) build

lint: packages-lint configure
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P$(JOBS) -n4 clang-tidy --quiet -p build
	flake8
	mypy $(wildcard bench/*.py scripts/*.py)
	shellcheck $(SHELL_SCRIPTS)

format: packages-lint
	clang-format -i $(C_FILES)

sanitize: packages-test
	cmake -S . -B build/sanitize -DHYPERLIVE_SANITIZE=ON -DHYPERLIVE_WERROR=ON --log-level=WARNING
	cmake --build build/sanitize -j$(JOBS)
	$(CTEST) build/sanitize

clean:
	rm -rf build
