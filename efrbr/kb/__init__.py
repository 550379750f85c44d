"""Terms, terminology and the store. Private: the public names are those in `efrbr.__all__`."""
