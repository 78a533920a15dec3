"""The server-rendered pages. Each works without JavaScript, which only keeps them live."""
