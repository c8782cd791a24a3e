"""What the page in the browser needs besides the commands."""
