"""What a walk may also claim. Each follows the protocol in ``claims/side_claim.py``."""
