# Without libFuzzer the harness is only compiled.
add_library(fuzz_harness OBJECT readers.c)
target_include_directories(fuzz_harness PRIVATE ${PROJECT_SOURCE_DIR}/src)
if(NOT HYPERLIVE_SANITIZE OR NOT CMAKE_C_COMPILER_ID STREQUAL Clang)
    return()
endif()

add_executable(fuzz_readers $<TARGET_OBJECTS:fuzz_harness>)
target_link_libraries(fuzz_readers PRIVATE hyperlive_core)
target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer LINKER:--wrap=_exit)

file(GLOB readers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds CONFIGURE_DEPENDS seeds/*)
foreach(reader IN LISTS readers)
    add_test(NAME fuzz_${reader} COMMAND fuzz_readers -seed=1 -runs=3000 -max_len=2048 -verbosity=0
             -seed_inputs=@${CMAKE_CURRENT_BINARY_DIR}/${reader}.seeds)
    file(GLOB seeds CONFIGURE_DEPENDS seeds/${reader}/*)
    list(JOIN seeds , seeds)
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${reader}.seeds "${seeds}")
    set_tests_properties(fuzz_${reader} PROPERTIES ENVIRONMENT HYPERLIVE_READER=${reader} TIMEOUT 300)
endforeach()
