name: Bundle Doctor
description: Checks a build against the base branch's, and keeps one comment on the pull request up to date.
inputs:
  stats:
    description: The projects' folders, stats or saved records, one a line.
    default: .
  working-directory:
    description: The folder that has bundle-doctor installed. Paths start here.
    default: .
  name:
    description: Tells this check from others in the repository. Letters, digits and dashes.
    default: bundle
  config:
    description: The config, if it is not doctor.config.json.
    default: ''
  root:
    description: The project's root, if it is not found.
    default: ''
  dist:
    description: The emitted files, if they are not found.
    default: ''
  baseline:
    description: A baseline of known findings.
    default: ''
  require-base:
    description: Whether a pull request has no verdict without a snapshot of its base branch.
    default: 'false'
  comment:
    description: Whether to comment on the pull request.
    default: 'true'
  sarif:
    description: Whether to upload the findings to code scanning.
    default: 'false'
  token:
    description: The token that writes the comment, and asks where a branch started.
    default: ${{ github.token }}
runs:
  using: composite
  steps:
    - id: parent
      if: github.event.pull_request || github.event.merge_group
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        TOKEN: ${{ inputs.token }}
        BASE_SHA: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
        HEAD_SHA: ${{ github.event.pull_request.head.sha }}
      run: node "$GITHUB_ACTION_PATH/action/base.cjs"
    - id: base
      if: steps.parent.outputs.sha
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/bundle-doctor/${{ inputs.name }}/base.snapshot
        key: bundle-doctor/${{ inputs.name }}/${{ steps.parent.outputs.sha }}
        restore-keys: bundle-doctor/${{ inputs.name }}/
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        OUT: ${{ runner.temp }}/bundle-doctor/${{ inputs.name }}
        STATS: ${{ inputs.stats }}
        CONFIG: ${{ inputs.config }}
        ROOT: ${{ inputs.root }}
        DIST: ${{ inputs.dist }}
        BASELINE: ${{ inputs.baseline }}
        REQUIRE_BASE: ${{ inputs.require-base }}
        WANTED_BASE: ${{ steps.base.outputs.cache-primary-key }}
        FOUND_BASE: ${{ steps.base.outputs.cache-matched-key }}
      run: bash "$GITHUB_ACTION_PATH/action/check.sh"
    - if: ${{ !cancelled() && steps.check.outputs.snapshot == 'true' }}
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/bundle-doctor/${{ inputs.name }}/base.snapshot
        key: bundle-doctor/${{ inputs.name }}/${{ github.sha }}
    - if: ${{ !cancelled() && inputs.comment == 'true' && github.event.pull_request }}
      shell: bash
      env:
        TOKEN: ${{ inputs.token }}
        NAME: ${{ inputs.name }}
        PULL_REQUEST: ${{ github.event.pull_request.number }}
        BODY_FILE: ${{ runner.temp }}/bundle-doctor/${{ inputs.name }}/doctor.md
      run: node "$GITHUB_ACTION_PATH/action/comment.cjs"
    - if: ${{ !cancelled() && inputs.sarif == 'true' && steps.check.outputs.files == 'true' }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ runner.temp }}/bundle-doctor/${{ inputs.name }}/doctor.sarif
        category: bundle-doctor-${{ inputs.name }}
    - if: ${{ !cancelled() && steps.check.outputs.files == 'true' }}
      uses: actions/upload-artifact@v4
      with:
        name: doctor-report-${{ inputs.name }}
        path: ${{ runner.temp }}/bundle-doctor/${{ inputs.name }}/doctor-report.html
        overwrite: true
