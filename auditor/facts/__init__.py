"""What a report says, whichever layout it said it in. Reading makes these records, and no later stage changes them."""
