"""What an act does to others, in the admin.

formularios  the fields of an effect, and of the act or court order that has it
paginas      opening a draft from a published act; adding, correcting and removing an effect
painel       what an act's page shows and offers
rotas        their addresses
"""
