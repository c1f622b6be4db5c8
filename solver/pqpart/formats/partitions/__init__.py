"""Partitions as any tool saves them, read through the readers that graphs have.

A file seldom says which of its parts are the vertices. So each way to read it that names only the
graph's vertices is a *reading*, and whoever judges them refuses if their verdicts differ.
"""
