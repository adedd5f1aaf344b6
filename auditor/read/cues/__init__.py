"""Small functions that each propose meanings for a slot, or abstain. `read.choose` weighs them."""
