"""What a PDF draws, whoever made it. Nothing here knows of analyses."""
