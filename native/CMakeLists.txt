find_package(Threads REQUIRED)
if(NOT KVLITE_SYSTEM_OPENSSL)
  set(OPENSSL_USE_STATIC_LIBS ON)
endif()

# FindJNI also wants AWT, which a headless JDK lacks; the headers are all that is needed. Those of a
# Linux JDK serve every platform, given JNIEXPORT.
find_program(KVLITE_JAVAC javac HINTS ${JAVA_HOME} ENV JAVA_HOME PATH_SUFFIXES bin REQUIRED)
get_filename_component(javac ${KVLITE_JAVAC} REALPATH)
get_filename_component(jni_include ${javac}/../../include ABSOLUTE)

include(sqlite.cmake)

set(parts base crypto jni sqlite store table ${KVLITE_SYSTEM})
list(TRANSFORM parts REPLACE ".+" "src/\\0/*.c")
file(GLOB sources CONFIGURE_DEPENDS ${parts})
file(GLOB network_sources CONFIGURE_DEPENDS src/net/*.c src/jni/net.c)
list(REMOVE_ITEM sources ${network_sources})
add_library(kvlite_objects OBJECT ${sources})
target_include_directories(kvlite_objects PUBLIC include PRIVATE src)
target_include_directories(kvlite_objects SYSTEM PRIVATE ${jni_include} ${jni_include}/linux)
target_compile_definitions(kvlite_objects
  PRIVATE KVL_VERSION="${PROJECT_VERSION}"
  PUBLIC KVL_SYSTEM_OPENSSL=$<BOOL:${KVLITE_SYSTEM_OPENSSL}>)
target_compile_options(kvlite_objects PRIVATE ${KVLITE_WARNINGS} -fstack-protector-strong)
target_link_libraries(kvlite_objects PUBLIC sqlite)

add_library(kvlite SHARED)
target_link_libraries(kvlite PRIVATE kvlite_objects)
target_link_options(kvlite PRIVATE LINKER:--gc-sections $<$<CONFIG:Release>:-s>)

include(${KVLITE_SYSTEM}.cmake)

# The jar takes everything under bundle/. The platform's name is the one that Platform.java gives.
set(bundle ${PROJECT_BINARY_DIR}/bundle/${platform})
set_target_properties(kvlite PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${bundle} RUNTIME_OUTPUT_DIRECTORY ${bundle})

include(install.cmake)
