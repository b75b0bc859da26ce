"""The checks: their folds in a chapter, and the tables of the results page."""
