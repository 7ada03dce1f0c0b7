#!/usr/bin/env bash
# Runs Maven where only a JDK is installed. The first call fetches the version that
# .mvn/wrapper/maven-wrapper.properties names; MVNW_REPOURL names a mirror to fetch it from.
set -euo pipefail
wrapper=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd -P)/.mvn/wrapper
url=$(sed -n 's/^distributionUrl=//p' "$wrapper/maven-wrapper.properties")
sum=$(sed -n 's/^distributionSha256Sum=//p' "$wrapper/maven-wrapper.properties")
maven=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/dists/$sum
if [[ ! -d $maven ]]; then
  command -v "${JAVA_HOME:+$JAVA_HOME/bin/}javac" >/dev/null ||
    { echo "Error: Maven needs a JDK, 17 or newer, on the PATH or in JAVA_HOME." >&2; exit 1; }
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" "$wrapper/FetchMaven.java" "$url" "$sum" "$maven"
fi
exec "$maven/bin/mvn" "$@"
