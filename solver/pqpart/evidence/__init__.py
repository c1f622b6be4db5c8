"""Certificates, the verifying of any partition, and the comparison of methods."""
