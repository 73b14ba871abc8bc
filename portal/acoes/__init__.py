"""Operations on accounts, runs and the portal itself.

contas, tokens, segundo_fator  roles, API tokens and TOTP
diretorio                      accounts and roles from the agency's directory
agendar, rodar                 asking for background work, and doing it so that twice is as once
avisar                         e-mail, as a run
envios                         large uploads
personalizar                   the agency's name, logo and colour
"""
