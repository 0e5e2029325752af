"""The subcommands of `sarbench`. Each imports what it needs only when it runs."""
