on: [push, pull_request]
jobs:
  tables:
    runs-on: ubuntu-latest
    container: IMAGE_WITH_QUADTABLES_AND_GIT
    permissions: {contents: read, security-events: write}
    steps:
      - uses: actions/checkout@v4
      - run: quadtables verify . --fail-on error --format sarif -o tables.sarif
      - uses: github/codeql-action/upload-sarif@v3
        if: always()
        with: {sarif_file: tables.sarif}
