"""Certificates: their types, their JSON form, and the verifier. Trusted."""
