"""What pages are built from: the page itself, forms and dialogs."""
