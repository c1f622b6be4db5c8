"""The default method: branch and bound on the one-vertex question, in exact integers."""
