delete nodes //draft//comment()
