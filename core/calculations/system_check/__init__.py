"""A system's field check: from gauge readings to the fault that explains them."""
