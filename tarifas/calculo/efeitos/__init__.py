"""What an act does to another: amend, revoke in part, extend, suspend, lift a suspension, annul.

efeito: the record, as an act holds it.
"""
