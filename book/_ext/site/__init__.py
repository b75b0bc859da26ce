"""The site round the chapters: theme, search, licences and old addresses."""
