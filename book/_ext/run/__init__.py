"""Run the chapters, keep their output, and hand it to the other products."""
