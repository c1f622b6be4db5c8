"""Running many cases, and keeping what they show."""
