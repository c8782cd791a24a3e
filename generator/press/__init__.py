"""Pages and exports. Nothing here knows how a number is found."""
