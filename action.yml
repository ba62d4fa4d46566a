name: whichword
description: Find the wrong words and typos in the lines that a pull request or a push changes.
branding:
  icon: check-circle
  color: blue

inputs:
  paths:
    description: Files and folders to check, one on each line.
    default: "."
  changed-only:
    description: Report only on changed lines. Events that change none check every line.
    default: "true"
  since:
    description: The branch, tag or commit to compare with, in place of the event's own.
    default: ""
  fail-on:
    description: Which findings fail the job (any, confident or none). It overrides the config.
    default: ""
  neural:
    description: Ask for the second opinion, and fail if its model cannot be had.
    default: "false"
  args:
    description: More options for 'whichword check', such as --strings. No shell expands them.
    default: ""
  working-directory:
    description: The folder to check in.
    default: "."

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false

    - id: plan
      name: Name the cache
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        INPUT_NEURAL: ${{ inputs.neural }}
      run: |
        "$PYTHON" -I "$GITHUB_ACTION_PATH/action/steps.py" plan

    - id: restore
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.plan.outputs.cache }}
        key: ${{ steps.plan.outputs.key }}

    - name: Install whichword
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -I "$GITHUB_ACTION_PATH/action/steps.py" install

    - id: check
      name: Check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CHANGED_ONLY: ${{ inputs.changed-only }}
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_NEURAL: ${{ inputs.neural }}
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        "$PYTHON" -I "$GITHUB_ACTION_PATH/action/steps.py" check

    # Findings fail the job, and actions/cache on its own would then save nothing.
    - if: always() && steps.check.outputs.finished == 'true' && steps.restore.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.plan.outputs.cache }}
        key: ${{ steps.plan.outputs.key }}
