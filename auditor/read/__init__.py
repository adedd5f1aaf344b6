"""Blocks to calculations made of facts. Cues propose roles, and `choose` alone assigns them."""
