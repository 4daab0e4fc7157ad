"""What the pumping costs, and how long to run."""
