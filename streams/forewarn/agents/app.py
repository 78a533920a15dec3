"""What Forewarn's Faust apps have in common."""

import faust


class AgentApp(faust.App):
    def _create_directories(self) -> None:
        """They are for Tables, and would be left empty in whichever folder it was started from."""
