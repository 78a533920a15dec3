"""What outages come to: quantities, rates, excuses, deadlines and Net STEM Shortfall."""
