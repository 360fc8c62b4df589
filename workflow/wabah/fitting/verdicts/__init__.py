"""What a fit may claim: of the model as a whole, and of each parameter."""
