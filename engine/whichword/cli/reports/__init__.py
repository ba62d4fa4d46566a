"""Results as text for people, and in formats for machines."""
