"""Ways to tell confusable words apart, each behind the `Model` interface."""
