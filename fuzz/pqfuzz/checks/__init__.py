"""Deciding whether an answer is right, and who is wrong if it is not."""
