"""An analysis as it is read: worked steps, plain text and records."""
