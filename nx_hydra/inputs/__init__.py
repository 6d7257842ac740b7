"""Input validation: what users pass is checked here, and turned into plain records."""
