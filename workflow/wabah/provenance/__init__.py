"""Records of how each result was made, and the tools that read them."""
