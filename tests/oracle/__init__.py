"""A slow and plain second opinion on what formulas mean. It shares no code and no algorithm with hyperlive."""
