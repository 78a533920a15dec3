"""The JSON API. It takes bearer tokens and no cookies."""
