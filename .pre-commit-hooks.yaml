# cfront must be on the PATH: pre-commit cannot build a program from the top of a Cargo workspace.
- id: cfront
  name: cfront
  description: Checks C files for errors, even without their headers.
  entry: cfront check --allow-missing-headers --force-exclude
  language: system
  types: [c]
  # cfront uses all cores itself, and reports each missing header once for a run.
  require_serial: true
