add_subdirectory(unit)
add_subdirectory(fuzz)

# Here for the warnings and the linters; test_install.py builds it as a user would.
add_library(library_example OBJECT ${PROJECT_SOURCE_DIR}/examples/library/check.c)
target_compile_options(library_example PRIVATE ${warnings})
target_link_libraries(library_example PRIVATE hyperlive_core)

find_program(HYPERLIVE_PYTHON python3)
if(NOT HYPERLIVE_PYTHON)
    message(STATUS "python3 not found: the command-line tests are left out")
    return()
endif()

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
if(HYPERLIVE_SANITIZE)
    # A run takes ten times as long here. So the corpus is left out, with what tests other builds or the tests' own
    # tools, and there are fewer random cases. Leaks are left to the unit tests and the fuzzer, since workers end
    # without a check for them. A sanitizer's own exit status is 1, which would read as the verdict "fails".
    list(FILTER scripts EXCLUDE REGEX "/test_(corpus.*|docs|install|layers|oracle|bench)[.]py$")
    set(environment HYPERLIVE_SANITIZED=ON HYPERLIVE_RANDOM_SCALE=0.1
        ASAN_OPTIONS=exitcode=70:detect_leaks=0:quarantine_size_mb=16
        UBSAN_OPTIONS=exitcode=70:halt_on_error=1:print_stacktrace=1)
endif()
foreach(script IN LISTS scripts)
    get_filename_component(module ${script} NAME_WE)
    add_test(NAME ${module} COMMAND ${HYPERLIVE_PYTHON} -B -m unittest --verbose ${module}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_property(TEST ${module} PROPERTY ENVIRONMENT "HYPERLIVE=$<TARGET_FILE:hyperlive>" ${environment})
    set_tests_properties(${module} PROPERTIES TIMEOUT 600)
endforeach()
