"""One module per operation, named as it is called, each with `run(request, context)`."""
