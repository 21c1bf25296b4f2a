# Builds the checker for each system, and makes the Hex package that holds them all.
# Publishing is left to a person: unpack the `package` artifact, and run `mix hex.publish` in it.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

# Seven libraries must fit in Hex's limit.
env:
  CARGO_PROFILE_RELEASE_LTO: fat
  CARGO_PROFILE_RELEASE_STRIP: symbols
  CARGO_PROFILE_RELEASE_CODEGEN_UNITS: 1

jobs:
  library:
    strategy:
      matrix:
        # A library needs a C library at least as new as its image's, so the images are old ones.
        include:
          - {target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04, image: "rust:1-bullseye"}
          - {target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm, image: "rust:1-bullseye"}
          - {target: x86_64-unknown-linux-musl, runner: ubuntu-24.04, image: "rust:1-alpine"}
          - {target: aarch64-unknown-linux-musl, runner: ubuntu-24.04-arm, image: "rust:1-alpine"}
          - {target: x86_64-apple-darwin, runner: macos-latest}
          - {target: aarch64-apple-darwin, runner: macos-latest}
          - {target: x86_64-pc-windows-msvc, runner: windows-latest}
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      BUILD: cargo build --release --locked --package melix-nif --target ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - if: matrix.image
        run: >
          docker run --rm --volume "$PWD:/melix" --workdir /melix
          --env CARGO_PROFILE_RELEASE_STRIP --env CARGO_PROFILE_RELEASE_CODEGEN_UNITS --env CARGO_PROFILE_RELEASE_LTO
          --env RUSTFLAGS=-Ctarget-feature=-crt-static ${{ matrix.image }}
          sh -ec "if command -v apk; then apk add musl-dev; fi; $BUILD"
      - if: ${{ !matrix.image }}
        run: rustup update stable && rustup target add ${{ matrix.target }} && $BUILD
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          if-no-files-found: error
          path: |
            target/${{ matrix.target }}/release/libmelix_nif.so
            target/${{ matrix.target }}/release/libmelix_nif.dylib
            target/${{ matrix.target }}/release/melix_nif.dll

  package:
    needs: library
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: erlef/setup-beam@v1
        with:
          elixir-version: "1.18"
          otp-version: "27"
      - uses: actions/download-artifact@v4
        with:
          path: ${{ runner.temp }}/libraries
      - name: Lay out the package
        working-directory: ${{ runner.temp }}/libraries
        run: |
          libraries=()
          for file in */*; do libraries+=("$(dirname "$file")=$file"); done
          "$GITHUB_WORKSPACE/scripts/package" ../melix "${libraries[@]}"
      - name: Check that it fits in Hex's 16 MB
        working-directory: ${{ runner.temp }}/melix
        run: |
          mix hex.build --output ../melix.tar
          test "$(stat --format %s ../melix.tar)" -lt $((16 * 1024 * 1024))
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: ${{ runner.temp }}/melix
          include-hidden-files: true
