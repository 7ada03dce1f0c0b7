# The launchers' part for executor = spark. They read it with `source`.

# Succeeds if a command line, or the settings file on it, asks for Spark. Deciding before Java
# starts lets the launcher become the JVM, which so gets every signal, even SIGKILL.
wants_spark() {
  local argument command='' file='' given=''
  for argument in "$@"; do
    case $argument in
      --dry-run | -h | --help | -V | --version) return 1 ;;
      -*) ;;
      *) if [[ -z $command ]]; then command=$argument
         elif [[ -z $file && $command != benchmark ]]; then file=$argument
         else given+=$argument$'\n'; fi ;;
    esac
  done
  [[ $command =~ ^(run|gradient|compare|benchmark)$ ]] || return 1
  given=$(executor_line "$given" . 0)
  [[ -n $given ]] || given=$(executor_of "$file" 0)
  [[ ${given%%#*} == *[Ss][Pp][Aa][Rr][Kk]* ]]
}

# Usage: executor_line SETTINGS FOLDER DEPTH. Prints their line for executor, or that of the file
# that they include from FOLDER.
executor_line() {
  local start='^[^[:alnum:]#!]*' end='([^[:alnum:].]|$)' file
  LC_ALL=C grep -aiE "${start}executor$end" <<<"$1" && return
  file=$(LC_ALL=C grep -aiE "${start}include$end" <<<"$1" |
    LC_ALL=C sed -E "s/^[^[:alpha:]]*[[:alpha:]]+[[:space:]=:\"']*//; s/[[:space:]\"']*\$//" | LC_ALL=C tr '\\' /)
  case $file in '') return ;; /*) ;; \~/*) file=$HOME/${file:2} ;; *) file=$2/$file ;; esac
  executor_of "$file" $(($3 + 1))
}

# Usage: executor_of FILE DEPTH. A pipe can be read only once, so it is left to Java, as is a circle.
executor_of() {
  [[ -f $1 && -r $1 && $2 -le 16 ]] || return 0
  # Dropping zero bytes turns UTF-16 into text that grep reads.
  executor_line "$(LC_ALL=C tr -d '\000' <"$1" | LC_ALL=C tr '\r' '\n')" "$(dirname "$1")" "$2"
}

# Prints the folder of Spark's jars: SPARK_HOME's, or one that Maven fills on first use.
spark_jars() {
  local pom=$1 version=${FWI_SPARK_VERSION:-4.3.0} core
  if [[ -n ${SPARK_HOME:-} && -z ${FWI_SPARK_VERSION:-} ]]; then
    for core in "$SPARK_HOME"/jars/spark-core_2.13-4.*.jar; do
      [[ -f $core ]] && { echo "$SPARK_HOME/jars"; return; }
    done
    echo "SPARK_HOME ($SPARK_HOME) holds no Spark 4, so fwi uses its own copy of $version." >&2
  fi
  local cache=${XDG_CACHE_HOME:-$HOME/.cache}/fwi/spark-$version partial maven=mvn
  if [[ ! -d $cache/jars ]]; then
    command -v mvn >/dev/null || maven=$(dirname "$pom")/../mvnw
    echo "Fetching Spark $version into $cache, once." >&2
    mkdir -p "$cache" && partial=$(mktemp -d "$cache/partial.XXXXXX") || return 1
    if ! "$maven" --batch-mode --quiet --file "$pom" "-Dspark.version=$version" -DincludeScope=runtime \
      "-DoutputDirectory=$partial/jars" "-DmarkersDirectory=$partial/markers" >"$cache/fetch.log" 2>&1 </dev/null; then
      rm -rf "$partial"
      echo "Error: Maven could not fetch Spark $version; see $cache/fetch.log. Or set SPARK_HOME." >&2
      return 1
    fi
    # The move fails, harmlessly, if another run was quicker.
    mv "$partial/jars" "$cache/" 2>/dev/null
    rm -rf "$partial"
  fi
  echo "$cache/jars"
}

# What Spark needs of Java; spark-submit gives the same. Javas before 23 ignore the last.
spark_options=(
  --add-opens=java.base/{java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent,util.concurrent.atomic},jdk.internal.ref,sun.nio.{ch,cs}}=ALL-UNNAMED
  -Dio.netty.tryReflectionSetAccessible=true -Dio.netty.allocator.type=pooled
  --enable-native-access=ALL-UNNAMED -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow
)
