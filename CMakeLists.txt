cmake_minimum_required(VERSION 3.16)
project(hyperlive VERSION 0.1.0 LANGUAGES C)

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
  set(CMAKE_C_FLAGS_RELEASE "-O1 -g")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

set(warnings -Wall -Wextra -Wshadow -Wconversion -Wmissing-prototypes $<$<BOOL:${HYPERLIVE_WERROR}>:-Werror>)

find_library(CADICAL_LIBRARY cadical REQUIRED)
find_library(JANSSON_LIBRARY jansson REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(hyperlive_core STATIC ${library_sources})
target_include_directories(hyperlive_core PUBLIC include PRIVATE src)
target_compile_definitions(hyperlive_core PRIVATE HYPERLIVE_VERSION="${PROJECT_VERSION}")
target_compile_options(hyperlive_core PRIVATE ${warnings})
target_link_libraries(hyperlive_core PUBLIC ${CADICAL_LIBRARY} ${JANSSON_LIBRARY} ZLIB::ZLIB stdc++ m)

file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(hyperlive ${program_sources})
target_compile_options(hyperlive PRIVATE ${warnings})
target_link_libraries(hyperlive PRIVATE hyperlive_core)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
