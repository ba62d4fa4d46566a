"""From passages to findings: score, weigh the usage, decide, place."""
