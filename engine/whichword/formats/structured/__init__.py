"""Prose inside files that programs read: notebooks, mail, subtitles, XML and catalogues."""
