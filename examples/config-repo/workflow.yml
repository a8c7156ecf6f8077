# For GitHub Actions: copy this to .github/workflows/fairness.yml.
name: fairness
on:
  pull_request:
  schedule:
    - cron: "0 6 * * 1"
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # Add --add-source with the feed that holds the package, if it is your own.
      - run: dotnet tool install --global FairCoverage.Tool
      - run: ./check.sh
