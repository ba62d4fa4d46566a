name: prose
on: [pull_request, push]
permissions:
  contents: read
jobs:
  whichword:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./
        with:
          # The comments quote slips on purpose, so this only annotates.
          fail-on: none
          paths: |
            engine
            server
