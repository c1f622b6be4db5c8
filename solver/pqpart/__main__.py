"""`python -m pqpart` is the `pqpart` command."""

from pqpart.cli import main

main()
