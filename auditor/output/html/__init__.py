"""The audit as one self-contained HTML page, with the evidence beside each finding."""
