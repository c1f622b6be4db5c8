"""A result as JSON, as the files of other tools, as a picture and in words."""
