"""What the file store knows of each publication besides its files, and what that is good for.

dossie      the rows and the trail of a published version, as the store keeps them
trilha      what `verificar` compares of a version's history, editors and approval
pendencias  the links that the store has and the database lacks, which stop publishing until they are settled
recuperar   bring those publications back, in the chain's order
repor       write a dossiê's rows
afastar     set aside the drafts that stand in their way
antigas     a dossiê for a publication of release 1.0, which kept none
"""
