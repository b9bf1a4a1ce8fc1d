"""What a code is: canonical form, matrices, encoding, dual, Gray image and listing."""
