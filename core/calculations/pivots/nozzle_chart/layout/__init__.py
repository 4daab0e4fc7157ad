"""From a pivot's input tables to its spans, its outlets and the nozzles on them."""
