"""The farmer's page: how things stand, and what to do."""
