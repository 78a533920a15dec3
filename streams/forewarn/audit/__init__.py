"""The journal as a log that can be checked by somebody who does not trust its keeper."""
