name: CI

on:
  push:
    branches: ["**"]
  pull_request:

permissions:
  contents: read

# Runs on main go one after another, so that an older commit is never deployed over a newer one.
concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.ref != 'refs/heads/main' }}

jobs:
  checks:
    # A branch of this repository is checked by its push; a fork's only by its pull request, without secrets.
    if: github.event_name == 'push' || github.event.pull_request.head.repo.full_name != github.repository
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          # The rehearsal deploys the last release from its commit.
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      - run: .ci/run
      - run: npm run -s check:package

  production:
    if: github.event_name == 'push' && github.ref == 'refs/heads/main'
    needs: checks
    uses: ./.github/workflows/stage.yml
    with:
      command: deploy
      stage: prod
      environment: production
    secrets: inherit
