"""The method of the default model: the hybrid with fitted weights, and a prior for the slip."""
