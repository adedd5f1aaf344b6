"""`python -m auditor`, for when the `mpe-audit` command is not on the PATH."""

from auditor.cli import main

if __name__ == "__main__":
    main()
