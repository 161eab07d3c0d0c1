"""What headings and cells say, in each language. Every stage uses these."""
