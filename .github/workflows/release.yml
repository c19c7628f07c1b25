# Publishes the bundled Action under the version that package.json has. Start it from the Actions tab.
name: Release
on: workflow_dispatch
permissions:
  contents: read
concurrency: release

jobs:
  bundle:
    if: github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci --ignore-scripts
      - run: npm test
      - run: npm run test:bundle
      - run: npm run bundle:action -- "$RUNNER_TEMP/action"
      - uses: actions/upload-artifact@v4
        with:
          name: action
          path: ${{ runner.temp }}/action

  # A job of its own, so that no package runs where the token may write.
  publish:
    needs: bundle
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with:
          name: action
          path: ${{ runner.temp }}/action
      - run: |
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          .ci/publish-action "$RUNNER_TEMP/action"
