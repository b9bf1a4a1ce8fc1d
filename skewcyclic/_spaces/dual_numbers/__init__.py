"""The spaces of codes over R = F_q + uF_q and of their images, which rest on u² = 0. Read `modules.py` first."""
