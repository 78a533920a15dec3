"""The database: its schema, migrations and lock, and how far each reader has got."""
