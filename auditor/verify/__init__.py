"""Each claim to Confirmed, Differs or Undecided. It knows no layout and reads no text."""
