"""What an act does to another: amend, revoke in part, extend, suspend, lift a suspension, annul.

efeito    the record, as an act holds it
dizer     an effect in words: for a page, an ementa and an article
ditos     the effects that an act's articles state
previsao  which tables a draft would change, and on which days

The rule that applies them is in `vigencia`.
"""
