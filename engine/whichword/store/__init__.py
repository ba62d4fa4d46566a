"""Models by name: bundled, trained and downloaded. Writing files safely."""
