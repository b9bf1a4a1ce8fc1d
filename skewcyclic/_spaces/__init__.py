"""Each kind of code as the algorithms see it: its matrices, its encoder and its structures. Read `base.py` first."""
