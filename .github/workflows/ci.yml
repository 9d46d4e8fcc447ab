name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        stages: [test slurm install, bench, sanitize, thread fuzzers, docs lint]
    steps:
      - name: Install what the checkout needs
        run: apt-get update -qq && apt-get install -qq -y --no-install-recommends git make ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run packages ${{ matrix.stages }}
