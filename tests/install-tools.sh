#!/bin/sh
# Installs the Debian packages that the tests need, or says which tests must do without them.
packages=
skipped=

need() {
    program=$1 package=$2 tests=$3
    command -v "$program" >/dev/null && return
    packages="$packages $package"
    skipped="$skipped  $tests: no $program (Debian: $package)
"
}

need coqc coq "the Coq theorems"
need spin spin "SPIN's second opinion"
need gcc "gcc libc6-dev" "SPIN's second opinion"
need dot graphviz "pictures by the system's Graphviz"
need rsvg-convert librsvg2-bin "PNG and PDF pictures"
need chromium chromium "the report and the page in a browser"
need chromedriver chromium-driver "the report and the page in a browser"
need node nodejs "the page"
need npm npm "the page"
need pdflatex texlive-latex-base "compiling the LaTeX tables"
need pdftotext poppler-utils "reading the compiled LaTeX tables"
need git git "installing from a git URL"
# For `make debian`.
/usr/bin/python3 -m pip --version >/dev/null 2>&1 || [ -z "$CI" ] || packages="$packages python3-pip"
[ -z "$packages" ] && exit 0

[ "$(id -u)" = 0 ] && sudo= || sudo="sudo -n"
if ! command -v apt-get >/dev/null; then
    why="this system has no apt-get"
elif ! $sudo true 2>/dev/null; then
    why="that takes root, or sudo without a password"
else
    echo "Installing$packages"
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends $packages >/dev/null && exit 0
    why="apt-get failed"
fi
printf 'Cannot install packages (%s), so these tests are skipped, or fail if CI is set:\n%s' \
    "$why" "$skipped" >&2
