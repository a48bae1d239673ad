find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_LIBRARY)
    message(STATUS "cmocka not found: the unit tests are left out")
    return()
endif()

add_library(unit_support STATIC random_circuit.c)
target_include_directories(unit_support PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(unit_support PUBLIC hyperlive_core ${CMOCKA_LIBRARY} pthread)

file(GLOB sources CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS sources)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE unit_support)
    add_test(NAME unit_${name} COMMAND ${name})
    set_tests_properties(unit_${name} PROPERTIES TIMEOUT 300
                         ENVIRONMENT HYPERLIVE_SLANG=${PROJECT_BINARY_DIR}/hyperlive-slang)
endforeach()
