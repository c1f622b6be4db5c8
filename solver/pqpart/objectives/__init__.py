"""Among the partitions within the bounds, a better one."""
