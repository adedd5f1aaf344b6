"""Audits RF exposure (MPE) reports."""
