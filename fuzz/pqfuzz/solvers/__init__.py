"""Asking solvers, ours or anyone's, in a process of their own."""
