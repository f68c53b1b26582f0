# shellcheck shell=bash
# What bin/evertile and bin/test need from the machine. Like them, this keeps to bash 3.2, which macOS has.

say() { printf '%s\n' "$*" >&2; }

fail() {
  say "$@"
  exit 1
}

have() { command -v "$1" >/dev/null 2>&1; }

# Sets $java and $java_version. Maven looks in the same places, in the same order.
require_java() {
  local way_out='Install one (Debian, Ubuntu: apt install openjdk-17-jdk-headless; macOS: brew install openjdk)'
  local about pattern='version "(1\.)?([0-9]+)'
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  if [[ -n ${JAVA_HOME:-} && ! -x $java ]]; then
    fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at a JDK 17 or later, or unset it."
  fi
  have "$java" || fail "Evertile needs a JDK 17 or later, and none was found. $way_out, or set JAVA_HOME."
  about=$("$java" -version 2>&1) || true
  [[ $about =~ $pattern ]] || fail "Evertile needs a JDK 17 or later, but $java does not run: $about"$'\n'"$way_out."
  java_version=${BASH_REMATCH[2]}
  ((java_version >= 17)) ||
    fail "Evertile needs a JDK 17 or later, and $java is Java $java_version. $way_out, or set JAVA_HOME."
}

# Call after require_java. Names all that is missing at once.
require_build_tools() {
  local missing='' node_version pattern='^v([0-9]+)'
  if [[ $("$java" --list-modules 2>/dev/null) != *jdk.compiler* ]]; then
    missing+=$'\n'"  a JDK 17 or later: $java has no compiler (Debian, Ubuntu: apt install openjdk-17-jdk-headless)"
  fi
  have mvn || missing+=$'\n''  Maven (Debian, Ubuntu: apt install maven; macOS: brew install maven)'
  node_version=$(node --version 2>/dev/null) || true
  if ! [[ $node_version =~ $pattern ]] || ((BASH_REMATCH[1] < 20)); then
    missing+=$'\n'"  Node 20 or later${node_version:+, in place of $node_version} (https://nodejs.org/en/download)"
  elif ! have npm; then
    missing+=$'\n''  npm (Debian, Ubuntu: apt install npm)'
  fi
  [[ -z $missing ]] || fail "To build Evertile, install the following and run this again:$missing"
}
