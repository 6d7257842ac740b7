"""Split a network, hand each part to a method, and place the parts."""
