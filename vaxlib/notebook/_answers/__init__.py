"""What stands behind `answer` and `attempt`: reading an entry, and answer keys."""
