name: Check the poms
on: pull_request
permissions:
  contents: read
jobs:
  rules:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: git ls-files -z ':(glob)**/pom.xml' | xargs -0 -r npx xqup find rules.xq --input-namespaces --check --format github
