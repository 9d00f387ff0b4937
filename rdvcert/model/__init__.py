"""What the robots can do. Trusted: short and plain, and free of any search."""
