# On a branch the Action builds itself. A release tag has it bundled, with these inputs and outputs.
name: Sealwatch
description: Finds the places in a Java project that forgot a new variant of a sealed type or an enum.
branding:
  icon: eye
  color: blue

inputs:
  post-review:
    description: Also post the findings as a review, where the token may write to pull requests.
    default: "false"
  token:
    description: The token that reads the repository, and posts the review.
    default: ${{ github.token }}

outputs:
  verdict:
    description: "`pass`, `fail` or `incomplete`. Empty if Sealwatch could not run."
    value: ${{ steps.judge.outputs.verdict }}

runs:
  using: composite
  # Both steps run in Sealwatch's own folder, so that no .npmrc or .nvmrc of the judged repository has a say.
  steps:
    - name: Build Sealwatch
      shell: bash
      working-directory: ${{ github.action_path }}
      run: |
        if ! node -e 'process.exit(process.versions.node.localeCompare("20.18.1", "en", { numeric: true }) < 0 ? 1 : 0)'; then
          echo "::error title=Sealwatch::Sealwatch needs Node 20.18.1 or later on the PATH. Put actions/setup-node before it."
          exit 2
        fi
        npm ci --ignore-scripts --include=dev --no-audit --no-fund --loglevel=error
        npm run --silent build

    - name: Judge the change
      id: judge
      shell: bash
      working-directory: ${{ github.action_path }}
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        SEALWATCH_POST_REVIEW: ${{ inputs.post-review }}
      run: node dist/action/main.js
