"""What `import` and `reconcile` share in drafting a release: our own rows, the folder and the review."""
