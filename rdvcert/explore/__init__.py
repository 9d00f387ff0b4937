"""From an algorithm to a certificate. Untrusted: the verifier checks all that it finds."""
