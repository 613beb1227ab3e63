"""What `describe`, `matrices` and `growth` print."""
