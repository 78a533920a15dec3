"""How a deployment is set up: its settings, certificates, addresses and parts."""
