"""Looking after a store: backup, restore, its backlog and its failed deliveries."""
