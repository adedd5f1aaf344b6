"""Printed token to quantity: text, unit, value, rounding interval and place on the page."""
