- id: whichword
  name: whichword
  description: Find wrong words and typos.
  entry: whichword check --force-exclude
  language: python
  types: [text]
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  require_serial: true

- id: whichword-fix
  name: whichword fix
  description: Mend the wrong words that whichword is sure of.
  entry: whichword fix --force-exclude
  language: python
  types: [text]
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  require_serial: true

- id: whichword-commit-message
  name: whichword (commit message)
  description: Find wrong words in the commit message.
  entry: whichword check
  language: python
  stages: [commit-msg]
