"""Making cases. Each depends only on the campaign's seed and its index."""
