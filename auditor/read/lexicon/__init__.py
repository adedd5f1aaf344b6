"""The words that labs use, as data. Every entry has an example and a counter-example, and the tests run both."""
