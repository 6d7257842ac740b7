"""Where the work runs: threads, executors, progress."""
