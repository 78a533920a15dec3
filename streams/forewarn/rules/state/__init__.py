"""What a decision reads: the latest version of each record, its sender, clock and profile."""
