"""Pages that know no tariff.

entrada, contas         signing in, and one's own account
diretorio, confirmacao  signing in through OpenID Connect, and proving again who one is
saude, erros            the health check, and error pages
identidade, respostas   the agency's look, and responses that many views give
"""
