"""Graphs from the objects of other Python libraries."""
