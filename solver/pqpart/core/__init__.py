"""The graph, its numbers and measures, what a method is given, and the recheck of what it finds."""
