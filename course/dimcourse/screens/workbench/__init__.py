"""The workbench: a plan or a chain as editable rows, and all that follows from them so far."""
