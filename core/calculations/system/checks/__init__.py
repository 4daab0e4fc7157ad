"""What to warn of in a system, part by part, and what would mend it."""
