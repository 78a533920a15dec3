"""What an assessment finds, as rows, CSV, JSON and a report."""
