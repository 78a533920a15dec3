"""The journal: every command and its events in one total order, and the views made from them."""
