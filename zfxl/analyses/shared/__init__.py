"""What several analyses say in the same way."""
