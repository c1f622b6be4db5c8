"""From edge records as listed to a graph: the reading rules that all formats share."""
