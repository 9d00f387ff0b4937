"""Certificates and algorithms in the formats of other tools."""
