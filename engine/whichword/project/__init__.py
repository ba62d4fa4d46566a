"""What surrounds a document: config files, ignore lists and the files of a folder."""
