# Tests on the Electron that users get, and builds the installers. They are not signed.
name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci --ignore-scripts
      - run: npm run lint && npm run typecheck
        if: runner.os == 'Linux'
      # A download that fails must fail the job, where `npm test` would leave the Electron tests out.
      - run: node node_modules/electron/install.js
      # The tests use POSIX signals and tools.
      - run: npm test
        if: runner.os != 'Windows'
      - run: npx playwright test --project=electron --grep-invert @posix
        if: runner.os == 'Windows'
      - run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v4
        with:
          name: twinwell-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.deb
            release/*.AppImage
            release/*.exe
            release/*.dmg
