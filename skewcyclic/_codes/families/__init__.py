"""Families of codes, one to a file: BCH, polynomial, MDS, Goppa and curve codes. Read `bch.py` first."""
