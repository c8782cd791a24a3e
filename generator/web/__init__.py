"""The three jobs in the browser. It calls only the API."""
