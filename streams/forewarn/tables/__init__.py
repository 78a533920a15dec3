"""The one reader of tables, for imports, shortfall, conversion and adequacy alike."""
