# shellcheck shell=bash disable=SC2154 # run sets root and work.
# What the release's files hold.

glibc_floor=2.34

declare -A library=(
  [linux-x86_64]=libkvlite.so [linux-aarch64]=libkvlite.so [windows-x86_64]=kvlite.dll
)
declare -A nar_name=(
  [linux-x86_64]=amd64-Linux-gpp [linux-aarch64]=aarch64-Linux-gpp [windows-x86_64]=amd64-Windows-gpp
)

# installed ARTIFACT SUFFIX: prints the path of a file in the Maven repository.
installed() {
  local versions=("$work/installed/io/kvlite/$1"/*/)
  ls "${versions[0]}$1-$(basename "${versions[0]}")$2"
}

# bundled PLATFORM: prints the path of its library, as taken out of the all-platform jar.
bundled() {
  unzip -qn "$(installed kvlite .jar)" 'io/kvlite/native/*' -d "$work/jar"
  ls "$work/jar/io/kvlite/native/$1/${library[$1]}"
}

# declared [PATHSPEC...]: the functions of the headers, and those that bind JNI entries.
declared() {
  git grep -hE '^(KVL_API|JNIEXPORT)' -- native/include native/src "$@" |
    grep -oP '\b(kvl_\w+|JNI_OnLoad)(?=\()' | sort -u
}

# check_elf PLATFORM NEEDED...
check_elf() {
  local file newest
  file=$(bundled "$1")
  same "$1 exports" "$(nm -D --defined-only -j "$file" | sort)" "$(declared)"
  same "$1 needs" "$(readelf -d "$file" | sed -nE 's/.*(NEEDED|PATH).*\[(.*)\]/\2/p' | sort | xargs)" "${*:2}"
  newest=$(readelf -V "$file" | grep -oP 'Name: GLIBC_\K\S+' | sort -V | tail -1)
  same "$1 glibc floor" "$newest" $glibc_floor
}

check_libraries() {
  check_elf linux-x86_64 libc.so.6
  check_elf linux-aarch64 ld-linux-aarch64.so.1 libc.so.6
  same "the documented floor" "$(grep -oP 'glibc \K\d[\d.]*\d' docs/platforms.md | sort -u)" $glibc_floor

  local headers
  headers=$(x86_64-w64-mingw32-objdump -p "$(bundled windows-x86_64)")
  same "Windows exports" "$(grep -oP '^\t\[ *\d+\] \K\w+$' <<<"$headers" | sort)" \
    "$(declared ':!*/jni/net.c' ':!*/'{poll,socket,tls}.h)"
  same "Windows needs" "$(grep -oP 'DLL Name: \K.*' <<<"$headers" | sort | xargs)" \
    "ADVAPI32.dll KERNEL32.dll USER32.dll msvcrt.dll"
}

# files JAR PATTERN
files() { unzip -Z1 "$1" | grep -E "$2" | sort | xargs; }

check_jars() {
  local all platform jar entry binary='\.(so|dll)$'
  all=$(installed kvlite .jar)
  for platform in "${!library[@]}"; do
    jar=$(installed kvlite "-$platform.jar")
    entry=io/kvlite/native/$platform/${library[$platform]}
    same "libraries in $jar" "$(files "$jar" "$binary")" "$entry"
    same "the rest of $jar" "$(files "$jar" 'class$|licenses/')" "$(files "$all" 'class$|licenses/')"
    unzip -p "$jar" "$entry" | cmp - "$(bundled "$platform")"
  done
  same "notices" "$(files "$all" 'licenses/.*[^/]$|MinGW')" \
    "$(echo META-INF/licenses/kvlite/{Apache-2.0.txt,LICENSE,NOTICE} io/kvlite/native/windows-x86_64/MinGW-w64.txt)"
  same "sources" "$(files "$(installed kvlite -sources.jar)" "/DB\.java|$binary")" io/kvlite/db/DB.java
  same "Javadoc" "$(files "$(installed kvlite -javadoc.jar)" 'db/DB\.html|internal/')" io.kvlite/io/kvlite/db/DB.html
  java -jar java/cli/target/release/kvlite-all.jar --version | grep -E 'SQLite 3\.[0-9.]+, OpenSSL 3\.'
  same "committed binaries" "$(git ls-files '*.'{so,dll,a,jar,nar})" ""
}

check_nars() {
  local platform name
  for platform in "${!library[@]}"; do
    name=${nar_name[$platform]}
    unzip -p "$(installed kvlite-native "-$name-shared.nar")" "lib/$name/shared/${library[$platform]}" |
      cmp - "$(bundled "$platform")"
  done
  unzip -q "$(installed kvlite-native -noarch.nar)" -d "$work/noarch"
  diff -r "$work/noarch/include" native/include
}
