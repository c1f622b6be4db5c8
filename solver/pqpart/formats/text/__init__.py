"""From a path to decoded text with the caller's options, and from text to a file."""
