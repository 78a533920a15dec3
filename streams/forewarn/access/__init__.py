"""Who may act and who is told: users, tokens and subscribers.

Each change is journalled, but secrets and addresses stay in tables of their own.
"""
