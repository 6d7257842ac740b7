"""Read the colours, sizes and labels that users pass, for the figure and the explorer alike."""
