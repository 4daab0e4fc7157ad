"""What a guessed map leaves unread, or reads in a way that the user must see."""
