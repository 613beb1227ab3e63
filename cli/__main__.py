"""`python -m pascalwords.cli` is the same as `pascalwords`."""

from . import main

main(prog_name="pascalwords")
