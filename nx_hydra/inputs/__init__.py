"""The one door: everything that users pass is checked here, and turned into plain records."""
