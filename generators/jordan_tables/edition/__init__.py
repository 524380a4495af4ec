"""Everything that is shown or written: reports, the site, the book and the data."""
