name: Sweep previews

# GitHub runs no workflow when a pull request with a merge conflict is closed. This one destroys the previews left over.
on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  find:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    environment: preview
    permissions:
      contents: read
      pull-requests: read
    outputs:
      stages: ${{ steps.closed.outputs.stages }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - id: closed
        shell: bash
        run: |
          stages=$(npx alchemy state list Aletheia | node scripts/run.js stack/closed-previews.ts)
          echo "stages=$stages" >> "$GITHUB_OUTPUT"
        env:
          NO_COLOR: "1"
          ALCHEMY_TELEMETRY_DISABLED: "1"
          GITHUB_TOKEN: ${{ github.token }}
          CLOUDFLARE_ACCOUNT_ID: ${{ vars.CLOUDFLARE_ACCOUNT_ID }}
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          NEON_API_KEY: ${{ secrets.NEON_API_KEY }}

  destroy:
    needs: find
    if: needs.find.outputs.stages != '[]'
    strategy:
      fail-fast: false
      max-parallel: 1
      matrix:
        stage: ${{ fromJSON(needs.find.outputs.stages) }}
    uses: ./.github/workflows/stage.yml
    with:
      command: destroy
      stage: ${{ matrix.stage }}
      environment: preview
    secrets: inherit
