"""What every layer may use. It knows nothing of reliability, and loads only the standard library."""
