"""Random documents in every format, with slips planted in their prose and in their code."""
