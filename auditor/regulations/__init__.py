"""Limits, thresholds and band plans as data with their citations, and the physics."""
