"""Checks the contracts in pyproject.toml. import-linter itself cannot be run as a module."""

from importlinter.cli import lint_imports_command

if __name__ == "__main__":
    lint_imports_command(["--no-logo", "--no-cache"])
