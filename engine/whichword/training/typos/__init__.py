"""Building the part of the default model that finds typos."""
