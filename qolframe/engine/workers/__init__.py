"""Running batches of draws in this process, in worker processes or on a cluster."""
