- id: bracecheck
  name: bracecheck
  description: Checks the stability bracing in each changed job file.
  language: python
  entry: bracecheck run --skip-other-toml
  files: '(?i)\.toml$'
  # bracecheck spreads the jobs over the cores itself, and ends with one summary.
  require_serial: true
