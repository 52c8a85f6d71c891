find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_executable(panelc_tests
  assets/dither_test.cpp
  backends/bundle_test.cpp backends/conformance_test.cpp backends/digole_test.cpp backends/families_test.cpp
  compiler/optimizer_test.cpp compiler/self_check_test.cpp
  core/core_test.cpp
  fonts/u8g_test.cpp
  uploader/links_test.cpp uploader/upload_test.cpp)
target_include_directories(panelc_tests PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(panelc_tests PRIVATE -O0)
target_link_libraries(panelc_tests PRIVATE panelc_compiler panelc_uploader GTest::gmock GTest::gtest_main rapidcheck)
gtest_discover_tests(panelc_tests NO_PRETTY_VALUES PROPERTIES ENVIRONMENT RC_PARAMS=seed=1 TIMEOUT 300)

if(PANELC_SANITIZE STREQUAL address)
  add_executable(panelc_fuzz fuzz/targets.cpp)
  target_link_libraries(panelc_fuzz PRIVATE panelc_compiler dep::zlib)
  target_link_options(panelc_fuzz PRIVATE -fsanitize=fuzzer)
endif()
