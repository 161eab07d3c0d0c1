"""What several of the apps need."""
