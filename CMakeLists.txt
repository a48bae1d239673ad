cmake_minimum_required(VERSION 3.16)
project(hyperlive VERSION 0.1.0 LANGUAGES C DESCRIPTION "model checker and synthesiser for HyperLTL")

option(HYPERLIVE_WERROR "Treat warnings as errors" OFF)
option(HYPERLIVE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
# Assertions stay on in every build: a broken invariant must end as an internal error, never as a verdict.
set(CMAKE_C_FLAGS_RELEASE "-O2 -g1")
add_compile_definitions(_GNU_SOURCE)
if(HYPERLIVE_SANITIZE)
  set(CMAKE_C_FLAGS_RELEASE "-O1 -g1")
  # An empty array has null items, and clang would object to adding 0 to them.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize=pointer-overflow -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

set(warnings -Wall -Wextra -Wshadow -Wconversion -Wmissing-prototypes -Wno-missing-field-initializers
             $<$<BOOL:${HYPERLIVE_WERROR}>:-Werror>)

find_library(CADICAL_LIBRARY cadical REQUIRED)
find_library(BUDDY_LIBRARY bdd REQUIRED)
find_library(BUDDY_ARCHIVE NAMES libbdd.a bdd REQUIRED)
find_library(JANSSON_LIBRARY jansson REQUIRED)
find_package(ZLIB REQUIRED)
set(common_libraries ${CADICAL_LIBRARY} ${JANSSON_LIBRARY} ZLIB::ZLIB m)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(hyperlive_objects OBJECT ${library_sources})
set_target_properties(hyperlive_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(hyperlive_objects PRIVATE include src)
target_compile_definitions(hyperlive_objects PRIVATE HYPERLIVE_VERSION="${PROJECT_VERSION}")
target_compile_options(hyperlive_objects PRIVATE ${warnings} -fno-semantic-interposition)
if(HYPERLIVE_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL Clang)
  set(reader_sources ${library_sources})
  list(FILTER reader_sources INCLUDE REGEX "/src/(model/|spec/|batch/|base/(source|unicode|json)|evidence/(witness|manifest))")
  set_source_files_properties(${reader_sources} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

# The SystemVerilog front end. scripts/install-slang.sh adds pyslang to this folder, which the library finds from its
# own place or from that of the program.
include(GNUInstallDirs)
set(slang_folder ${PROJECT_BINARY_DIR}/hyperlive-slang)
file(RELATIVE_PATH programs_to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_property(SOURCE src/model/verilog/slang/locate.c PROPERTY COMPILE_DEFINITIONS
             HYPERLIVE_PROGRAMS_TO_LIBRARIES="${programs_to_libraries}")
file(GLOB export_sources CONFIGURE_DEPENDS src/model/verilog/slang/export/*.py)
foreach(source IN LISTS export_sources)
  get_filename_component(name ${source} NAME)
  add_custom_command(OUTPUT ${slang_folder}/${name} DEPENDS ${source} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E copy ${source} ${slang_folder}/${name})
  list(APPEND export_copies ${slang_folder}/${name})
endforeach()
add_custom_target(slang_export ALL DEPENDS ${export_copies})

# The programs carry the library inside them. Loading the C++ runtime, which CaDiCaL and BuDDy need, and copying it into
# each worker would take longer than a small check.
add_library(hyperlive_core STATIC $<TARGET_OBJECTS:hyperlive_objects>)
target_include_directories(hyperlive_core PUBLIC include)
target_link_libraries(hyperlive_core PUBLIC ${BUDDY_ARCHIVE} ${common_libraries})
if(HYPERLIVE_SANITIZE)
  target_link_libraries(hyperlive_core PUBLIC stdc++)
else()
  target_link_libraries(hyperlive_core PUBLIC -l:libstdc++.a m -static-libgcc)
endif()

add_executable(hyperlive src/cli/hyperlive.c src/cli/help.c src/cli/console.c)
add_executable(mchyper src/cli/mchyper.c src/cli/console.c)
foreach(program hyperlive mchyper)
  target_compile_options(${program} PRIVATE ${warnings})
  target_link_libraries(${program} PRIVATE hyperlive_core)
  add_dependencies(${program} slang_export)
endforeach()

if(NOT HYPERLIVE_SANITIZE)
  include(packaging/install.cmake)
endif()

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
