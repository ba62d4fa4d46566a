"""Fitting the weights of the decision, and the cuts of the cascade, on real slips."""
