name: Stage

on:
  workflow_call:
    inputs:
      command:
        description: deploy or destroy
        type: string
        required: true
      stage:
        type: string
        required: true
      environment:
        description: The GitHub environment that holds the secrets and variables
        type: string
        required: true
    outputs:
      url:
        value: ${{ jobs.alchemy.outputs.url }}

permissions:
  contents: read

jobs:
  alchemy:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # One at a time for a stage, and never cut short: the state store has no lock.
    concurrency:
      group: stage-${{ inputs.stage }}
      cancel-in-progress: false
    environment:
      name: ${{ inputs.environment }}
      url: ${{ steps.alchemy.outputs.url }}
    outputs:
      url: ${{ steps.alchemy.outputs.url }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - if: inputs.command == 'deploy'
        run: npm run -s check:migrations
      - id: alchemy
        name: alchemy ${{ inputs.command }}
        shell: bash
        run: |
          npx alchemy "$COMMAND" --stage "$STAGE_NAME" --yes | tee "$RUNNER_TEMP/alchemy.log"
          echo "url=$(sed -n "s/^ *url: '\(.*\)',$/\1/p" "$RUNNER_TEMP/alchemy.log")" >> "$GITHUB_OUTPUT"
        env:
          COMMAND: ${{ inputs.command }}
          STAGE_NAME: ${{ inputs.stage }}
          NO_COLOR: "1"
          ALCHEMY_TELEMETRY_DISABLED: "1"
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          NEON_API_KEY: ${{ secrets.NEON_API_KEY }}
          BETTER_AUTH_SECRET: ${{ secrets.BETTER_AUTH_SECRET }}
          LOG_SIGNING_KEY: ${{ secrets.LOG_SIGNING_KEY }}
          GOOGLE_CLIENT_SECRET: ${{ secrets.GOOGLE_CLIENT_SECRET }}
          OAUTH_PROXY_SECRET: ${{ secrets.OAUTH_PROXY_SECRET }}
          RESEND_API_KEY: ${{ secrets.RESEND_API_KEY }}
          GEMINI_API_KEY: ${{ secrets.GEMINI_API_KEY }}
          LIGHTHOUSE_API_KEY: ${{ secrets.LIGHTHOUSE_API_KEY }}
          CLOUDFLARE_ACCOUNT_ID: ${{ vars.CLOUDFLARE_ACCOUNT_ID }}
          APP_DOMAIN: ${{ vars.APP_DOMAIN }}
          NEON_REGION: ${{ vars.NEON_REGION }}
          NEON_ORG_ID: ${{ vars.NEON_ORG_ID }}
          NEON_HISTORY_DAYS: ${{ vars.NEON_HISTORY_DAYS }}
          NEON_MAX_CU: ${{ vars.NEON_MAX_CU }}
          NEON_MOVE_TO_ROOT: ${{ vars.NEON_MOVE_TO_ROOT }}
          PREVIEW_ALLOW: ${{ vars.PREVIEW_ALLOW }}
          ADMIN_EMAILS: ${{ vars.ADMIN_EMAILS }}
          OPERATOR_CONTACT: ${{ vars.OPERATOR_CONTACT }}
          PRIVACY_URL: ${{ vars.PRIVACY_URL }}
          TERMS_URL: ${{ vars.TERMS_URL }}
          TEAM_STORAGE_MB: ${{ vars.TEAM_STORAGE_MB }}
          LOG_RETIRED_KEYS: ${{ vars.LOG_RETIRED_KEYS }}
          GOOGLE_CLIENT_ID: ${{ vars.GOOGLE_CLIENT_ID }}
          OAUTH_PROXY_URL: ${{ vars.OAUTH_PROXY_URL }}
          MAIL_FROM: ${{ vars.MAIL_FROM }}
          MAIL_AUDIENCE: ${{ vars.MAIL_AUDIENCE }}
          GEMINI_MODEL: ${{ vars.GEMINI_MODEL }}
          GEMINI_BASE_URL: ${{ vars.GEMINI_BASE_URL }}
          GEMINI_DAILY_TOKENS: ${{ vars.GEMINI_DAILY_TOKENS }}
          GEMINI_TIMEOUT_SECONDS: ${{ vars.GEMINI_TIMEOUT_SECONDS }}
          LIGHTHOUSE_UPLOAD_URL: ${{ vars.LIGHTHOUSE_UPLOAD_URL }}
          IPFS_GATEWAY_URL: ${{ vars.IPFS_GATEWAY_URL }}
          # GitHub lets no secret's or variable's name begin with GITHUB_.
          GITHUB_CLIENT_ID: ${{ vars.GH_CLIENT_ID }}
          GITHUB_CLIENT_SECRET: ${{ secrets.GH_CLIENT_SECRET }}
