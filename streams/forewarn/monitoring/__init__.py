"""What an operator's tools see: logs, metrics and readiness."""
