"""A Word draft to pages. Importing any module here loads python-docx, so that waits until a draft is met."""
