# What the scripts of this folder install. They are run from the project's root.

python=$PWD/target/python/bin

# Of Debian, where they are missing.
need_packages() {
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"
}

need_python() {
  python3 -m venv target/python
  "$python/pip" install --quiet --requirement benches/peers/requirements.txt \
    --requirement tests/outside/requirements.txt ruff==0.14.5 mypy==1.18.2
}
