"""From a block's inputs to its state at work: its pipes, their sizing, its need and its flushing."""
