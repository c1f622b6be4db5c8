"""Pictures of clusters and of a frontier. They need matplotlib, which only `canvas` asks for."""
