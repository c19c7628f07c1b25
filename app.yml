# The manifest that `sealwatch serve` registers when it starts without credentials. See docs/install.md.
# GitHub reads it once, at registration: change an existing App in its settings.
name: Sealwatch
description: Finds the Java switches and instanceof chains that need a case when a sealed type or an enum changes.

# GitHub refuses a manifest with no homepage. The App's checks link to it, so put your own here.
url: https://github.com

# Probot's default would let any account install the App and spend this server's time.
public: false

# There is no `hook_attributes`: Probot then registers the address at which the setup page was opened, or its
# smee.io channel, and `sealwatch serve` takes webhooks there.

default_permissions:
  checks: write # The check run, its annotations, and "Accept as is"
  contents: read # The sources and .github/sealwatch.yml
  merge_queues: read # The merge_group event
  metadata: read # Whether whoever accepts has write access
  pull_requests: write # The review and its comments

# Events about installations are always sent.
default_events:
  - check_run
  - check_suite
  - merge_group
  - pull_request
