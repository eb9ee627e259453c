"""What the checker established about a log, for programs and for the writers of documents."""
