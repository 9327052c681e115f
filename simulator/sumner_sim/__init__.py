"""The desktop as one more board, narrow floats, and the emulated Pico."""
