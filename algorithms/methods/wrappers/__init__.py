"""What wraps any surface, so that no method knows of it and every method has it."""
