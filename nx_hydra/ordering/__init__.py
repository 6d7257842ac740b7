"""Circular orders in which neighbours lie close together."""
