"""Speed and memory, against peers and against budgets. Run with `make bench`."""
