"""Decoders. They see a code only through the protocols in `protocols`."""
