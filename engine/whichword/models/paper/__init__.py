"""The methods of Golding (1995): one module for each section of the paper."""
