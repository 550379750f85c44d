"""Readers and writers of file formats. Private: the public names are those in `efrbr.__all__`."""
