"""`complete` and `repair`: searches among the tables near the user's own."""
