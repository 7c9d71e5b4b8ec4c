"""Lab 2: pick a closing link, walk its loop, name the unknown and sign the links, in any valid order."""
