"""What is to be solved: links, a plan, its scheme, and the chains in it."""
