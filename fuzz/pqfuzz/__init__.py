"""Differential testing of the methods against each other."""
