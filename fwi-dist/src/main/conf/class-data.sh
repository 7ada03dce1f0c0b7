# Class-data sharing, which spares a command most of the loading of classes. bin/fwi reads this
# file with `source`. The archive depends on the Java, so it is made here and not in the build.

# Prints the archive for this installation and this Java. If there is none yet, it prints nothing
# and has one made in the background. Arguments: the installation, Java, the main class, options.
class_data() {
  local home=$1 java=$2 place content
  local cache=${FWI_CLASS_DATA:-${XDG_CACHE_HOME:-${HOME:-}/.cache}/fwi/class-data}
  [[ $cache != off && -n ${FWI_CLASS_DATA:-}${XDG_CACHE_HOME:-}${HOME:-} ]] || return 0
  # Java 17 cannot archive a module whose path a URL must escape.
  [[ $home != *[^-+._/0-9A-Za-z]* ]] || return 0
  [[ $cache == /* ]] || cache=$PWD/$cache
  # Java itself checks only a jar's size and date, and all our builds have one date.
  place=$({ echo "$home"; LC_ALL=C TZ=UTC ls -lL "$(command -v "$java")"; } | cksum) || return 0
  content=$({ cksum "$home"/lib/fwi-*.jar "$home/conf/jvm.options"; ls "$home/lib"; } | cksum) || return 0
  local archive=$cache/${place% *}-${content% *}.jsa
  if [[ -s $archive ]]; then
    [[ -O $archive ]] && echo "$archive"
  elif mkdir -p "$cache" && [[ -O $cache ]]; then
    # The folder is the lock. One that a failure or a kill left holds further tries off for an hour.
    find "$cache" -maxdepth 1 -name '[0-9]*-[0-9]*.jsa.making' -mmin +60 -exec rm -rf {} +
    mkdir "$archive.making" && (make_class_data "$archive" "${@:2}" </dev/null >/dev/null 2>&1 &)
  fi
  return 0
}

make_class_data() {
  local archive=$1 java=$2 main=$3
  local options=("${@:4}" "-Dfwi.plugins=$archive.making/plugins" --module "$main")
  [[ $java != */* || $java == /* ]] || java=$PWD/$java
  cd "$archive.making" && mkdir plugins || return 0
  printf '%s\n' model.true=camembert model.initial=3000 model.spacing=100 sources.x=1000 sources.z=100 \
    receivers.x=0..2000 receivers.count=5 receivers.z=2000 wavelet.frequency=2 record.length=2 \
    record.interval=0.02 misfit=w2-trace iterations=1 threads=1 >sample.properties
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  nice -n 10 "$java" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=classes "${options[@]}" run sample.properties &&
    nice -n 10 "$java" -Xshare:dump -XX:SharedClassListFile=classes -XX:SharedArchiveFile=new.jsa "${options[@]}" ||
    return 0
  # Java trusts an archive, so it must be whole on the disk before it gets its name.
  sync new.jsa || sync
  rm -f "${archive%-*}"-*.jsa
  mv new.jsa "$archive"
  cd .. && rm -rf "$archive.making"
  find . -maxdepth 1 -name '[0-9]*-[0-9]*.jsa' -atime +60 -delete
}
