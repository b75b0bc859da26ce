"""Chapters as notebooks: downloads, course packs, launch buttons and editions."""
