name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      image: debian:12
      # Some tests mount small file systems in namespaces of their own. The init process reaps
      # the children of the processes that tests kill.
      options: --privileged --init
    steps:
      - name: Install Git and Maven
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates git maven
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The API check builds the released commit.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          # The last is the default.
          java-version: |
            25
            17
      - run: JAVA25_HOME=$JAVA_HOME_25_X64 .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: coverage
          path: build/coverage
