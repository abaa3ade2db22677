"""What makes a book of the running text: its divisions, its numbers and the mentions of them."""
