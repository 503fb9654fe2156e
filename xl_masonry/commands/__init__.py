"""The commands of the command line. Each module has `run(arguments)`, which returns the exit status."""

COMPUTED, FAILS, REFUSED = 0, 1, 2
