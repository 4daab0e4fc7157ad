"""What a system is made of: a small class for each kind of thing that the water passes or leaves by."""
