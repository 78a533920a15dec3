"""What is made from the entries so that it can be looked up, and the queries on it."""
