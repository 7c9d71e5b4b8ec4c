"""The worked examples as data: frames that a stepper shows one by one, and self-check questions."""
