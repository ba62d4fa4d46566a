"""Slow work that no keystroke waits for."""
