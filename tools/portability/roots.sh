#!/usr/bin/env bash
# Debian systems in folders under $roots, for tools/check-portability. One that exists is reused.
roots=$(realpath -m "${BIRKHOFF_ROOTS:-/var/tmp/birkhoff-roots}")

# bootstrap FOLDER SUITE OPTION...
bootstrap() {
  local folder=$roots/$1 suite=$2 dates
  [[ -d $folder ]] && return
  mapfile -t dates < <(apt-config dump | sed -n '/^Acquire::Check-/s/^/--aptopt=/p')
  rm -rf --one-file-system "$folder.partial"
  mmdebstrap "${dates[@]}" "${@:3}" "$suite" "$folder.partial"
  mv "$folder.partial" "$folder"
}

# make_root NAME SUITE: nothing but apt. Bazel keeps a cache there, so a second check is quick.
make_root() {
  bootstrap "$1" "$2" --variant=apt --dpkgopt=force-unsafe-io
  cp /etc/hosts /etc/resolv.conf "$roots/$1/etc/"
  [[ -e $roots/$1/root/.bazelrc ]] ||
    echo 'build --disk_cache=/var/cache/birkhoff' >"$roots/$1/root/.bazelrc"
}

# enter NAME USER:GROUP FOLDER SCRIPT. Its mounts and its processes end with it.
enter() {
  # shellcheck disable=SC2016
  unshare --mount --pid --fork --kill-child bash -ec '
    mount --bind "$0" "$0"
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    mount --rbind /sys "$0/sys"
    exec chroot --userspec="$1" "$0" env -i -C "$2" HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
      bash -euxo pipefail -c "$3"' "$roots/$1" "${@:2}" </dev/null
}

# in_checkout SUITE NAME SCRIPT: runs it as root in a copy of $commit from $repository.
# shellcheck disable=SC2154
in_checkout() {
  local copy=$roots/$1/checkouts/$2
  make_root "$1" "$1"
  git init --quiet "$copy"
  git -C "$copy" fetch --quiet "$repository" "$commit"
  git -C "$copy" checkout --quiet --force "$commit"
  enter "$1" root:root "/checkouts/$2" "$3"
}
