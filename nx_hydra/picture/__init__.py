"""What makes points readable: the curvature, the angles, and room for each node."""
