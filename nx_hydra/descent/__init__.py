"""Stress, its gradient, and the optimisers that lower it."""
