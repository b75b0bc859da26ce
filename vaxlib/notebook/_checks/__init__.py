"""What stands behind `check`: proofs, counterexamples and numerical comparisons."""
