"""The Faust agents, which take commands from Kafka topics and in-memory channels to the journal.

They use no Tables and no `take()`: both can acknowledge a message that was never stored.
"""
