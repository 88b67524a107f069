execute_process(COMMAND ${CMAKE_C_COMPILER} -dumpmachine OUTPUT_VARIABLE machine)
string(REGEX MATCH "-musl" libc ${machine})
set(platform linux${libc}-${CMAKE_SYSTEM_PROCESSOR})

find_package(OpenSSL 3.0 REQUIRED)
target_sources(kvlite_objects PRIVATE ${network_sources})
target_link_libraries(kvlite_objects PUBLIC OpenSSL::SSL OpenSSL::Crypto ${CMAKE_DL_LIBS})
target_compile_definitions(kvlite_objects
  PUBLIC _GNU_SOURCE
  PRIVATE "KVL_API=__attribute__((visibility(\"default\")))")

target_link_options(kvlite PRIVATE
  # Another SQLite, OpenSSL or kvlite in the process must neither see ours nor replace it.
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
  LINKER:-Bsymbolic
  # OpenSSL registers thread-exit handlers, which must outlive a class loader.
  LINKER:-z,nodelete
  LINKER:-z,relro,-z,now,-z,noexecstack,--no-undefined)
